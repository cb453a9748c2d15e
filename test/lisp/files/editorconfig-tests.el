;;; editorconfig-tests.el --- Settings from .editorconfig files  -*- lexical-binding: t -*-

(require 'ert-x)

(ert-deftest the-nearest-matching-section-wins ()
  (ert-with-temp-directory root
    (make-directory (concat root "src"))
    (write-region "root = true\n[*]\ntab_width = 3\n[*.{js,ts}]\nindent_size = 5\n[/docs/**]\ntab_width = 9"
                  nil (concat root ".editorconfig"))
    (write-region "[?.js]\nindent_style = space\ntab_width = 7" nil (concat root "src/.editorconfig"))
    (editorconfig-mode)
    (with-current-buffer (find-file-noselect (concat root "src/a.js"))
      (should (equal (list tab-width indent-tabs-mode js-indent-level) '(7 nil 5))))
    (with-current-buffer (find-file-noselect (concat root "src/notes.txt"))
      (should (equal (list tab-width indent-tabs-mode) '(3 t))))))
