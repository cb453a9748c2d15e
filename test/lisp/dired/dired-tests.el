;;; dired-tests.el --- Dired and editable Dired  -*- lexical-binding: t -*-

;;; Code:

(require 'file-fixtures
         (expand-file-name "../files/file-fixtures" (file-name-directory load-file-name)))
(require 'dired-aux)
(require 'dired-x)

(defmacro dired-tests--with (names &rest body)
  "Run BODY in a Dired buffer of files called NAMES, each of which holds its own name."
  (declare (indent 1))
  `(file-fixtures-with-directory
     (dolist (name ,names) (file-fixtures-write name (encode-coding-string name 'utf-8)))
     (with-current-buffer (dired-noselect default-directory) ,@body)))

(defun dired-tests--listed ()
  "The files that this buffer lists."
  (let (names)
    (dired-lines--each (point-min) (point-max)
      (unless (dired-marks--dot-p) (push (dired-get-filename t) names)))
    (nreverse names)))

(ert-deftest dired-awkward-names-are-listed-run-on-and-deleted ()
  (dired-tests--with file-fixtures-awkward-names
    (let ((names (sort (copy-sequence file-fixtures-awkward-names) #'string<))
          (dired-no-confirm t))
      (dired-toggle-marks)
      (should (equal (dired-get-marked-files t) names))
      (dired-do-shell-command "cat * > ./all")
      (should (equal (file-fixtures-read "all")
                     (encode-coding-string (apply #'concat names) 'utf-8)))
      (dired-do-delete)
      (should (equal (directory-files ".") '("." ".." "all")))
      (should-not (dired-tests--listed)))))

(ert-deftest dired-reverting-keeps-marks-point-and-subdirectories ()
  (dired-tests--with '("b" "sub/c" "sub/d" "z/e")
    (dired-insert-subdir "z")
    (dired-insert-subdir "sub")
    (dired-mark 1)
    (file-fixtures-write "a" "")
    (revert-buffer)
    (should (equal (dired-tests--listed) '("a" "b" "sub" "z" "sub/c" "sub/d" "z/e")))
    (should (equal (dired-get-marked-files t) '("sub/c")))
    (should (equal (dired-get-filename t) "sub/d"))
    (dired-kill-subdir)
    (should (equal (dired-tests--listed) '("a" "b" "sub" "z" "z/e")))))

(ert-deftest dired-a-renamed-directory-takes-its-buffers-along ()
  (dired-tests--with '("old/file")
    (let ((buffer (find-file-noselect "old/file")))
      (dired-create-files #'dired-rename-file "Move" (dired-get-marked-files)
                          (lambda (_) (expand-file-name "new")))
      (should (equal (buffer-file-name buffer) (expand-file-name "new/file")))
      (should-not (buffer-modified-p buffer))
      (should (equal (dired-tests--listed) '("new"))))))

(ert-deftest dired-omits-and-sorts ()
  (dired-tests--with '("a" "a~" "b")
    (set-file-times "a" 1000)
    (dired-omit-mode 1)
    (dired-sort-toggle-or-edit)
    (should (equal (dired-tests--listed) '("b" "a")))
    (dired-sort-toggle-or-edit)
    (should (equal (dired-tests--listed) '("a" "b")))))

(ert-deftest dired-editing-can-swap-names ()
  (dired-tests--with '("a" "b" "c")
    (wdired-change-to-wdired-mode)
    (should-error (save-excursion (forward-line 0) (delete-char 1)) :type 'text-read-only)
    (dolist (name '("b" "a" "d/e"))
      (end-of-line)
      (delete-char -1)
      (insert name)
      (forward-line))
    (wdired-finish-edit)
    (should (equal (mapcar #'file-fixtures-read '("a" "b" "d/e")) '("b" "a" "c")))
    (should (equal (dired-tests--listed) '("a" "b" "d")))))

;;; dired-tests.el ends here
