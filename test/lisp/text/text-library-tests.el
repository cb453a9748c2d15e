;;; text-library-tests.el --- Tests of the text property libraries  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)
(require 'cursor-sensor)
(require 'text-property-search)

(ert-deftest text-property-search-finds-the-same-runs-both-ways ()
  (with-temp-buffer
    (insert "." (propertize "aa" 'k 1) (propertize "b" 'k 2) ".")
    (let ((bounds (lambda (match) (cons (prop-match-beginning match) (prop-match-end match)))))
      (should (equal (funcall bounds (text-property-search-backward 'k 1 t)) '(2 . 4)))
      (should (equal (funcall bounds (text-property-search-forward 'k 2 t)) '(4 . 5)))
      (should-not (text-property-search-forward 'k))
      (should (= (point) 5)))))

(ert-deftest cursor-sensor-reports-entering-and-leaving ()
  (with-temp-buffer
    (save-window-excursion
      (switch-to-buffer (current-buffer))
      (let (events)
        (insert "ab" (propertize "cde" 'cursor-sensor-functions
                                 (list (lambda (_window _from how) (push how events))))
                "fg")
        (dolist (pos '(1 4 5 8))
          (goto-char pos)
          (cursor-sensor--detect (selected-window)))
        (should (equal events '(left entered)))))))

(ert-deftest cursor-intangible-text-is-crossed-in-the-direction-of-travel ()
  (with-temp-buffer
    (save-window-excursion
      (switch-to-buffer (current-buffer))
      (insert "ab" (propertize "cde" 'cursor-intangible t) "fg")
      (should (equal (mapcar (lambda (pos)
                               (goto-char pos)
                               (cursor-sensor-move-to-tangible (selected-window))
                               (point))
                             '(3 4 6))
                     '(3 7 3))))))

(ert-deftest text-clones-follow-each-other ()
  (with-temp-buffer
    (insert "<tag></tag>")
    (goto-char 8)
    (text-clone-create 2 5)
    (goto-char 3)
    (insert "w")
    (should (equal (buffer-string) "<twag></twag>"))))

;;; text-library-tests.el ends here
