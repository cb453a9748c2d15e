;;; file-locals-tests.el --- Local variables and the choice of mode  -*- lexical-binding: t -*-

;;; Code:

(require 'file-fixtures (expand-file-name "file-fixtures" (file-name-directory load-file-name)))

(defvar file-locals-tests--ran nil)

(defun file-locals-tests--value (text variable &optional name)
  "The value of VARIABLE in a buffer that visits TEXT in the file NAME."
  (file-fixtures-write (or name "file") text)
  (with-current-buffer (find-file-noselect (or name "file"))
    (prog1 (symbol-value variable) (kill-buffer))))

(ert-deftest file-locals-reads-both-places ()
  (file-fixtures-with-directory
    (should (eq (file-locals-tests--value "-*- Text -*-" 'major-mode) 'text-mode))
    (should (= (file-locals-tests--value "#!/x\n# -*- tab-width:3;fill-column:9;-*-" 'fill-column)
               9))
    (should (equal (file-locals-tests--value
                    "/* Local\sVariables: */\n/* fill-prefix: \"a\\ */\n/* b\" */\n/* End: */"
                    'fill-prefix)
                   "a\nb"))))

(ert-deftest file-locals-run-no-code ()
  (file-fixtures-with-directory
    (dolist (text '("-*- eval: (setq file-locals-tests--ran t) -*-"
                    "-*- eval: (text-mode (setq file-locals-tests--ran t)) -*-"
                    "-*- find-file-hook: ((lambda () (setq file-locals-tests--ran t))) -*-"
                    "-*- lexical-binding: (setq file-locals-tests--ran t) -*-"
                    "-*- enable-local-eval: t; eval: (setq file-locals-tests--ran t) -*-"))
      (should-not (file-locals-tests--value text 'file-locals-tests--ran)))
    (file-fixtures-write ".dir-locals.el" "((nil (eval setq file-locals-tests--ran t)))")
    (should-not (file-locals-tests--value "" 'file-locals-tests--ran))))

(ert-deftest file-locals-safe-ones-can-be-taken-alone ()
  (file-fixtures-with-directory
    (let ((text "-*- fill-column: 31; unheard-of: 1 -*-"))
      (should (= (file-locals-tests--value text 'fill-column) 70))
      (let ((enable-local-variables :safe))
        (should (= (file-locals-tests--value text 'fill-column) 31))))))

(ert-deftest file-locals-the-most-specific-directory-setting-wins ()
  (file-fixtures-with-directory
    (file-fixtures-write ".dir-locals.el"
                         "((\"sub\" (nil (fill-column . 3))) (text-mode (fill-column . 2))
                           (nil (fill-column . 1)) (auto-mode-alist (\"\\\\.note\" . text-mode)))")
    (should (equal (mapcar (lambda (name) (file-locals-tests--value "" 'fill-column name))
                           '("plain" "a.txt" "sub/a.txt" "a.note"))
                   '(1 2 3 2)))))

(ert-deftest file-locals-mode-by-interpreter-suffix-and-remapping ()
  (file-fixtures-with-directory
    (let ((interpreter-mode-alist '(("prose[0-9]*" . text-mode))))
      (should (eq (file-locals-tests--value "#!/usr/bin/env prose3\n" 'major-mode) 'text-mode)))
    (should (eq (file-locals-tests--value "" 'major-mode "A.TXT.orig") 'text-mode))
    (let ((major-mode-remap-alist '((text-mode . prog-mode))))
      (should (eq (file-locals-tests--value "" 'major-mode "a.txt") 'prog-mode)))))

(ert-deftest file-locals-can-be-edited ()
  (with-temp-buffer
    (setq-local comment-start "#")
    (insert "text\n")
    (add-file-local-variable 'fill-column 1)
    (add-file-local-variable 'tab-width 2)
    (add-file-local-variable-prop-line 'fill-prefix "> ")
    (delete-file-local-variable 'fill-column)
    (should (equal (buffer-string) (concat "# -*- fill-prefix: \"> \"; -*-\ntext\n\n"
                                           "# Local\sVariables:\n# tab-width: 2\n# End:\n"))))
  (file-fixtures-with-directory
    (save-current-buffer
      (add-dir-local-variable nil 'fill-column 12)
      (save-buffer))
    (should (= (file-locals-tests--value "" 'fill-column) 12))))

(ert-deftest file-locals-of-a-connection ()
  (connection-local-set-profile-variables 'file-locals-tests '((fill-column . 5)))
  (connection-local-set-profiles '(:machine "far") 'file-locals-tests)
  (should (= (with-connection-local-variables fill-column) 70))
  (let ((file-name-handler-alist `(("\\`/far:" . ,(lambda (&rest _) "far"))))
        (default-directory "/far:/"))
    (should (= (with-connection-local-variables fill-column) 5))))

;;; file-locals-tests.el ends here
