;;; file-names-tests.el --- File names and operations  -*- lexical-binding: t -*-

;;; Code:

(require 'file-fixtures (expand-file-name "file-fixtures" (file-name-directory load-file-name)))

(ert-deftest file-names-expand ()
  (should (equal (mapcar (lambda (name) (expand-file-name name "/p/"))
                         '("//h/x" "../../.." "q/../r/" "/.." "./~"))
                 '("//h/x" "/" "/p/r/" "/.." "/p/~"))))

(ert-deftest file-names-extensions ()
  (should (equal (mapcar #'file-name-extension '("x.tar.gz" ".rc" "x." "d.e/x" "x.c.~3~"))
                 '("gz" nil "" nil "c")))
  (should (equal (file-name-sans-extension "d.e/x.c~") "d.e/x")))

(ert-deftest file-names-relative ()
  (should (equal (list (file-relative-name "/p" "/p") (file-relative-name "/pq" "/p")
                       (file-relative-name "/p/" "/p/q/"))
                 '("." "../pq" "../"))))

(ert-deftest file-names-true-name-leaves-a-link-by-its-target ()
  (file-fixtures-with-directory
    (make-directory "deep/inner" t)
    (make-symbolic-link "deep/inner" "link")
    (make-symbolic-link "loop" "loop")
    (should (equal (file-truename "link/../x") (expand-file-name "deep/x")))
    (should-error (file-truename "loop"))))

(ert-deftest file-names-awkward-ones-work ()
  (file-fixtures-with-directory
    (dolist (name file-fixtures-awkward-names)
      (with-current-buffer (find-file-noselect name)
        (insert "text")
        (should (eq (file-locked-p name) t))
        (save-buffer))
      (copy-file name (concat name "2"))
      (rename-file (concat name "2") name t)
      (should (equal (directory-files "." nil directory-files-no-dot-files-regexp) (list name)))
      (delete-file name))))

(ert-deftest file-names-quoted-ones-can-be-visited ()
  (file-fixtures-with-directory
    (with-current-buffer (find-file-noselect (file-name-quote (expand-file-name "$HOME")))
      (insert "as is")
      (save-buffer)
      (should (file-name-quoted-p buffer-file-name))
      (should (verify-visited-file-modtime)))
    (should (equal (file-fixtures-read "$HOME") "as is"))))

(ert-deftest file-names-errors-give-the-cause ()
  (file-fixtures-with-directory
    (file-fixtures-write "full/x" "")
    (should (equal (should-error (delete-directory "full"))
                   `(file-error "Removing directory"
                                "Directory not empty" ,(expand-file-name "full"))))
    (should-error (copy-file "full/x" "full/x" t) :type 'file-error)))

(ert-deftest file-names-deleting-a-tree-follows-no-link ()
  (file-fixtures-with-directory
    (file-fixtures-write "kept/x" "")
    (make-directory "tree")
    (make-symbolic-link "../kept" "tree/link")
    (delete-directory "tree" t)
    (should (file-exists-p "kept/x"))))

(ert-deftest file-names-default-modes-apply-to-new-files ()
  (file-fixtures-with-directory
    (with-file-modes #o777 (write-region "" nil "open"))
    (with-file-modes #o700 (make-directory "closed"))
    (should (equal (mapcar #'file-modes '("open" "closed")) '(#o666 #o700)))
    (should (= (file-modes-symbolic-to-number "g=u,o-r" #o704) #o770))))

;;; file-names-tests.el ends here
