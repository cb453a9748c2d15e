;;; navigation-tests.el --- Tests of bookmarks, Imenu, ChangeLogs and View mode  -*- lexical-binding: t -*-

(require 'ert)
(require 'bookmark)
(require 'imenu)
(require 'add-log)

(defmacro navigation-tests--in-file (text &rest body)
  "Run BODY in a buffer that visits a file of TEXT in a new folder, with no bookmarks."
  (declare (indent 1))
  `(let* ((folder (file-name-as-directory (make-temp-file "navigation" t)))
          (bookmark-default-file (concat folder "bookmarks"))
          (inhibit-message t)
          bookmark-alist bookmark-bookmarks-timestamp)
     (write-region ,text nil (concat folder "a.el"))
     (unwind-protect (save-window-excursion (find-file (concat folder "a.el")) ,@body)
       (dolist (buffer (buffer-list))
         (when (string-prefix-p folder (or (buffer-file-name buffer) ""))
           (with-current-buffer buffer (set-buffer-modified-p nil) (kill-buffer))))
       (delete-directory folder t))))

(ert-deftest bookmark-survives-saving-and-edits ()
  (navigation-tests--in-file (concat (make-string 20 ?a) "the place to come back to")
    (goto-char 21)
    (bookmark-set "é \"x\"")
    (bookmark-save)
    (setq bookmark-alist nil bookmark-bookmarks-timestamp nil)
    (goto-char 1)
    (insert "more\n")
    (bookmark-jump "é \"x\"")
    (should (looking-at-p "the place"))
    (should-error (bookmark-set-no-overwrite "é \"x\""))))

(ert-deftest bookmark-file-that-is-not-one-is-kept ()
  (navigation-tests--in-file "text"
    (write-region "not bookmarks" nil bookmark-default-file)
    (should-error (bookmark-save))
    (should (= (file-attribute-size (file-attributes bookmark-default-file)) 13))))

(ert-deftest bookmark-list-deletes-what-is-marked ()
  (navigation-tests--in-file "text"
    (mapc #'bookmark-set '("b" "a" "c"))
    (bookmark-bmenu-list)
    (bookmark-bmenu-delete)
    (bookmark-bmenu-execute-deletions)
    (kill-buffer)
    (should (equal (bookmark-all-names) '("c" "b")))))

(ert-deftest imenu-finds-definitions-outside-strings ()
  (navigation-tests--in-file "(defvar v \"\n(defun no ())\")\n(defun yes ()\n  1)\n"
    (should-not (imenu--in-alist "no" (imenu--make-index-alist)))
    (imenu "yes")
    (should (looking-at-p "(defun yes"))
    (forward-line)
    (should (equal (which-function) "yes"))))

(ert-deftest add-log-groups-entries-by-file ()
  (navigation-tests--in-file "(defun one ())\n(defun two ())\n"
    (let ((add-log-full-name "N") (add-log-mailing-address "m@x")
          (add-log-time-format (lambda (&rest _) "2000-01-01")))
      (dolist (position '(5 20))
        (set-buffer "a.el")
        (goto-char position)
        (add-change-log-entry nil (concat folder "ChangeLog"))
        (insert "New."))
      (should (equal (string-trim (buffer-string))
                     "2000-01-01  N  <m@x>\n\n\t* a.el (one): New.\n\t(two): New.")))))

(ert-deftest view-mode-restores-writability ()
  (dolist (read-only '(nil t))
    (with-temp-buffer
      (setq buffer-read-only read-only)
      (view-mode 1)
      (should buffer-read-only)
      (View-exit)
      (should (eq buffer-read-only read-only)))))

;;; navigation-tests.el ends here
