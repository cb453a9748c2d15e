;;; vc-tests.el --- Tests of patches, conflicts and version control  -*- lexical-binding: t -*-

(require 'ert-x)
(require 'vc-annotate)
(require 'vc-git)
(require 'smerge-mode)
(require 'xref)

(defconst vc-tests--patch
  "--- a/f\n+++ b/f\n@@ -1,3 +1,4 @@\n one\n-two cats\n+two dogs\n+more\n three\n")

(ert-deftest diff-applies-and-undoes-a-displaced-hunk ()
  (ert-with-temp-directory directory
    (with-temp-buffer
      (setq default-directory directory)
      (write-region "zero\none\ntwo cats\nthree\n" nil "f")
      (insert vc-tests--patch)
      (diff-mode)
      (pcase-dolist (`(,reverse ,text) '((nil "zero\none\ntwo dogs\nmore\nthree\n")
                                         (t "zero\none\ntwo cats\nthree\n")))
        (goto-char 1)
        (diff-apply-hunk reverse)
        (should (equal (with-current-buffer "f" (buffer-string)) text)))
      (with-current-buffer "f" (set-buffer-modified-p nil) (kill-buffer)))))

(ert-deftest diff-reverses-refines-and-splits ()
  (with-temp-buffer
    (insert vc-tests--patch)
    (diff-mode)
    (diff-reverse-direction 1 (point-max))
    (should (string-search "@@ -1,4 +1,3 @@\n one\n-two dogs\n-more\n+two cats\n" (buffer-string)))
    (diff-reverse-direction 1 (point-max))
    (should (equal (buffer-string) vc-tests--patch))
    (diff-refine-hunk)
    (should (equal (sort (mapcar (lambda (o) (buffer-substring (overlay-start o) (overlay-end o)))
                                 (overlays-in 1 (point-max))))
                   '("cats" "dogs" "more")))
    (goto-char (point-max))
    (forward-line -1)
    (diff-split-hunk)
    (should (string-suffix-p "+more\n@@ -3,1 +4,1 @@\n three\n" (buffer-string)))))

(ert-deftest smerge-keeps-each-version ()
  (pcase-dolist (`(,command ,text) '((smerge-keep-upper "u\n") (smerge-keep-base "b\n")
                                     (smerge-keep-lower "l\n") (smerge-keep-all "u\nb\nl\n")))
    (with-temp-buffer
      (insert "x\n<<<<<<< A\nu\n||||||| B\nb\n=======\nl\n>>>>>>> C\ny\n")
      (smerge-start-session)
      (funcall command)
      (should (equal (buffer-string) (concat "x\n" text "y\n")))
      (should-not smerge-mode))))

(ert-deftest vc-shows-a-branch-from-where-it-parted ()
  (skip-unless (executable-find "git"))
  (ert-with-temp-directory directory
    (with-temp-buffer
      (setq default-directory directory)
      (cl-flet* ((git (&rest args) (apply #'vc-git-command nil 0 nil args))
                 (commit (name) (write-region name nil name) (git "add" name)
                         (git "commit" "-m" (concat "Add " name))))
        (vc-git-create-repo)
        (git "config" "user.name" "A")
        (git "config" "user.email" "a@example.org")
        (commit "base")
        (git "branch" "topic")
        (git "checkout" "-b" "trunk")
        (commit "ours")
        (git "checkout" "topic")
        (commit "theirs"))
      (dolist (command '(vc-diff-mergebase vc-log-mergebase))
        (save-current-buffer
          (funcall command nil "trunk" "topic")
          (should (string-search "theirs" (buffer-string)))
          (should-not (string-match-p "ours\\|base" (buffer-string))))))))

(ert-deftest vc-takes-an-oddly-named-file-through-its-life ()
  (skip-unless (executable-find "git"))
  (ert-with-temp-directory directory
    (let ((default-directory directory)
          (file (expand-file-name "-é \"q\" [x].txt" directory)))
      (vc-git-create-repo)
      (vc-git-command nil 0 nil "config" "user.name" "A")
      (vc-git-command nil 0 nil "config" "user.email" "a@example.org")
      (write-region "one\n" nil file)
      (with-current-buffer (let (find-file-wildcards) (find-file-noselect file))
        (should (eq (vc-state file) 'unregistered))
        (vc-next-action)
        (should (eq (vc-state file) 'added))
        (save-current-buffer (vc-next-action) (insert "--first") (log-edit-done))
        (should (vc-up-to-date-p file))
        (insert "zero\n")
        (save-buffer)
        (save-current-buffer
          (vc-diff)
          (search-forward "+zero")
          (diff-goto-source)
          (should (equal (list buffer-file-name (point)) (list file 5))))
        (save-current-buffer
          (vc-print-log)
          (should (string-search "    --first" (buffer-string)))
          (log-view-diff nil nil)
          (should (string-search "+one" (buffer-string))))
        (save-current-buffer
          (vc-annotate file nil nil nil 2)
          (should (string-prefix-p (vc-annotate--revision) (vc-working-revision file))))
        (should (equal (project-files (project-current)) (list file)))
        (should (= (length (xref-backend-references nil "zero")) 1))
        (should-error (vc-git-diff (list file) "--output=x") :type 'user-error)
        (cl-letf (((symbol-function 'yes-or-no-p) #'always)) (vc-revert))
        (should (equal (buffer-string) "one\n"))
        (kill-buffer)))))

(ert-deftest commands-that-refill-a-buffer-leave-other-buffers-alone ()
  (mapc #'require '(man vc-dir))
  (log-edit-remember-comment "earlier")
  (dolist (command '(Man-update-manpage vc-dir-refresh log-edit-previous-comment
                                        xref-revert-buffer))
    (with-temp-buffer
      (insert "mine")
      (should-error (call-interactively command) :type 'user-error)
      (should (equal (buffer-string) "mine")))))

;;; vc-tests.el ends here
