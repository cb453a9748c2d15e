;;; expansion-tests.el --- Expanding words from nearby text  -*- lexical-binding: t -*-

(require 'ert)

(defun expansion-tests--type (text keys)
  "Return the buffer after typing KEYS at the | of TEXT."
  (save-window-excursion
    (with-temp-buffer
      (switch-to-buffer (current-buffer))
      (insert text)
      (search-backward "|")
      (delete-char 1)
      (local-set-key [f5] #'hippie-expand)
      (let ((inhibit-message t))
        (execute-kbd-macro (kbd keys)))
      (buffer-string))))

(ert-deftest expansion-goes-back-and-then-forward ()
  (should (equal (expansion-tests--type "qxa qxb qx| qxc" "M-/") "qxa qxb qxb qxc"))
  (should (equal (expansion-tests--type "qxa qxb qx| qxc" "M-/ M-/ M-/") "qxa qxb qxc qxc")))

(ert-deftest expansion-takes-the-typed-case ()
  (should (equal (expansion-tests--type "qxone Qx|" "M-/") "qxone Qxone")))

(ert-deftest expansion-copies-following-words ()
  (should (equal (expansion-tests--type "qxa two qx|" "M-/ SPC M-/") "qxa two qxa two")))

(ert-deftest expansion-tries-each-kind-in-turn ()
  (should (equal (expansion-tests--type "qxa rest\nqx|" "<f5>") "qxa rest\nqxa rest"))
  (should (equal (expansion-tests--type "qxa rest\nqx|" "<f5> <f5>") "qxa rest\nqxa")))

;;; expansion-tests.el ends here
