;;; ibuffer-tests.el --- Tests of the filtered list of buffers  -*- lexical-binding: t -*-

(require 'ert)
(require 'ibuffer)
(require 'ibuf-ext)

(ert-deftest ibuffer-filters-groups-sorts-and-kills ()
  (let ((buffers (mapcar #'get-buffer-create '("ib-b" "ib-a" "ib-z")))
        (ibuffer-expert t))
    (save-window-excursion
      (ibuffer nil "*listing*" '((name . "^ib-")) nil nil '(("Last" (name . "z"))))
      (ibuffer-do-sort-by-alphabetic)
      (should (string-match-p "\\[ Last ]\n.*ib-z.*\n\\[ Default ]\n.*ib-a.*\n.*ib-b" (buffer-string)))
      (ibuffer-mark-by-name-regexp "[ab]\\'")
      (ibuffer-do-delete)
      (should (equal (mapcar #'buffer-name buffers) '(nil nil "ib-z")))
      (mapc #'kill-buffer '("ib-z" "*listing*")))))
