;;; file-save-tests.el --- Visiting, saving and reverting  -*- lexical-binding: t -*-

;;; Code:

(require 'file-fixtures (expand-file-name "file-fixtures" (file-name-directory load-file-name)))

(ert-deftest file-save-random-bytes-survive-under-every-coding ()
  (file-fixtures-with-directory
    (random "bytes")
    (let ((write-region-inhibit-fsync t) (make-backup-files nil))
      (dolist (coding (coding-system-list t))
        (dotimes (round 3)
          (let ((bytes (apply #'unibyte-string
                              (mapcar (lambda (_) (if (zerop (random 6)) (aref "\r\n" (random 2))
                                                    (random 256)))
                                      (make-list (+ 40 round) nil))))
                (file-coding-system-alist
                 `(("" . ,(or (coding-system-change-eol-conversion coding round) coding)))))
            (file-fixtures-write "noise" bytes)
            (with-current-buffer (find-file-noselect "noise")
              (set-buffer-modified-p t)
              (save-buffer)
              (kill-buffer))
            (should (equal (cons coding (file-fixtures-read "noise")) (cons coding bytes)))))))))

(ert-deftest file-save-changes-only-the-edited-line ()
  (file-fixtures-with-directory
    (dolist (bytes '("a\r\nb\nc\rd" "\357\273\277\377\n" "\0\r\n" "\303\251\n\351"
                     "-*- coding: utf-8-dos -*-\nunix\n" "-*- coding: utf-8-with-signature -*-\n"
                     "-*- coding: utf-16 -*-\n\n\n" "-*- coding: no-such -*-\n\351"
                     "-*- coding: us-ascii -*-\n\351" "\e$B$\"\e(J\n"))
      (file-fixtures-write "file" bytes)
      (with-current-buffer (find-file-noselect "file")
        (goto-char (point-max))
        (insert "!")
        (save-buffer)
        (kill-buffer))
      (should (string-prefix-p bytes (file-fixtures-read "file")))
      (should (string-suffix-p "!" (file-fixtures-read "file"))))))

(ert-deftest file-save-never-replaces-a-character ()
  (file-fixtures-with-directory
    (file-fixtures-write "latin" "\351\n")
    (with-current-buffer (find-file-noselect "latin")
      (insert "λ")
      (should-error (save-buffer))
      (let ((coding-system-for-write 'latin-1)) (should-error (save-buffer)))
      (should (buffer-modified-p)))
    (should (equal (file-fixtures-read "latin") "\351\n"))))

(ert-deftest file-save-a-chosen-coding-outranks-the-tag-until-changed ()
  (file-fixtures-with-directory
    (let ((bytes "-*- coding: latin-1 -*-\n\303\251"))
      (file-fixtures-write "file" bytes)
      (with-current-buffer (let ((coding-system-for-read 'utf-8)) (find-file-noselect "file"))
        (set-buffer-modified-p t)
        (save-buffer)
        (should (equal (file-fixtures-read "file") bytes))
        (set-buffer-file-coding-system 'utf-16le)
        (save-buffer)
        (revert-buffer t t)
        (should (string-suffix-p "\né" (buffer-string)))))))

(ert-deftest file-save-shows-unsaved-changes ()
  (file-fixtures-with-directory
    (file-fixtures-write "file" "old\n")
    (with-current-buffer (find-file-noselect "file")
      (insert "new\n")
      (set-buffer (diff-no-select buffer-file-name (current-buffer)))
      (should (search-forward "\n+new\n old\n")))))

(ert-deftest file-save-keeps-links-and-makes-private-copies ()
  (file-fixtures-with-directory
    (file-fixtures-write "one" "old")
    (set-file-modes "one" #o600)
    (add-name-to-file "one" "two")
    (let ((backup-enable-predicate #'always))
      (with-current-buffer (find-file-noselect "one")
        (auto-save-mode 1)
        (insert "not ")
        (do-auto-save t t)
        (should (= (file-modes "#one#") #o600))
        (save-buffer)))
    (should (equal (mapcar #'file-fixtures-read '("two" "one~")) '("not old" "old")))
    (should (= (file-modes "one~") #o600))))

(ert-deftest file-save-refuses-devices-and-pipes ()
  (file-fixtures-with-directory
    (call-process "mkfifo" nil nil nil "pipe")
    (should-error (find-file-noselect "pipe") :type 'user-error)
    (should-error (insert-file-contents "/dev/zero") :type 'file-error)
    (insert-file-contents "/dev/zero" nil nil 3)
    (should (equal (buffer-string) "\0\0\0"))))

(ert-deftest file-save-reverting-keeps-markers ()
  (file-fixtures-with-directory
    (file-fixtures-write "file" "h\303\251ad\n\303\240\ntail\n")
    (with-current-buffer (find-file-noselect "file")
      (let ((in-head (copy-marker 3)) (in-tail (copy-marker 9)))
        (file-fixtures-write "file" "h\303\251ad\n\303\241 \304\240\ntail\n")
        (revert-buffer t t)
        (should (equal (buffer-string) "héad\ná Ġ\ntail\n"))
        (should (equal (mapcar #'marker-position (list in-head in-tail)) '(3 11)))))))

(ert-deftest file-save-compressed ()
  (file-fixtures-with-directory
    (with-current-buffer (find-file-noselect "new.txt.gz")
      (insert "é\n")
      (save-buffer)
      (should (eq major-mode 'text-mode))
      (should (verify-visited-file-modtime)))
    (should (string-prefix-p "\037\213" (file-fixtures-read "new.txt.gz")))
    (insert-file-contents "new.txt.gz")
    (should (equal (buffer-string) "é\n"))
    (file-fixtures-write "damaged.gz" "\037\213 and then nonsense")
    (should-error (find-file-noselect "damaged.gz") :type 'file-error)
    (should-not (get-file-buffer "damaged.gz"))))

(ert-deftest file-save-respects-a-foreign-lock ()
  (file-fixtures-with-directory
    (make-symbolic-link "someone@elsewhere.123:456" ".#file")
    (should (equal (file-locked-p "file") "someone"))
    (with-current-buffer (find-file-noselect "file")
      (should-error (insert "x") :type 'file-locked))))

(ert-deftest file-save-names-buffers-apart ()
  (file-fixtures-with-directory
    (let ((buffers (mapcar #'find-file-noselect '("a/x/n" "b/x/n" "b/y/n"))))
      (should (equal (mapcar #'buffer-name buffers) '("n<a/x>" "n<b/x>" "n<y>")))
      (mapc #'kill-buffer (cdr buffers))
      (should (equal (buffer-name (car buffers)) "n")))))

(ert-deftest file-save-auto-revert-follows-the-tail ()
  (file-fixtures-with-directory
    (file-fixtures-write "log" "one\n")
    (with-current-buffer (find-file-noselect "log")
      (defvar auto-revert-use-notify)
      (require 'autorevert)
      (let ((auto-revert-use-notify nil))
        (auto-revert-tail-mode 1)
        (write-region "two\n" nil "log" t)
        (auto-revert-buffers)
        (auto-revert-tail-mode -1))
      (should (equal (buffer-string) "one\ntwo\n"))
      (should-not (buffer-modified-p)))))

(ert-deftest file-save-remembers-files-and-places ()
  (file-fixtures-with-directory
    (require 'recentf)
    (require 'saveplace)
    (defvar recentf-save-file) (defvar recentf-list) (defvar save-place-file)
    (defvar save-place-alist) (defvar save-place-loaded)
    (file-fixtures-write "file" "some text")
    (let ((recentf-save-file (expand-file-name "state/recent"))
          (save-place-file (expand-file-name "state/places"))
          recentf-list save-place-alist save-place-loaded)
      (recentf-mode 1)
      (save-place-mode 1)
      (with-current-buffer (find-file-noselect "file") (goto-char 6) (kill-buffer))
      (recentf-mode -1)
      (save-place-alist-to-file)
      (setq recentf-list nil save-place-alist nil save-place-loaded nil)
      (recentf-load-list)
      (should (file-equal-p (car recentf-list) "file"))
      (should (= (with-current-buffer (find-file-noselect "file") (point)) 6))
      (save-place-mode -1))))

;;; file-save-tests.el ends here
