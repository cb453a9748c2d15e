;;; vc-git.el --- Git as a version control backend  -*- lexical-binding: t -*-

;;; Commentary:

;; Each operation of vc, as a Git command.  File names follow -- and are never patterns.

;;; Code:

(require 'vc-dispatcher)

(defcustom vc-git-program "git" "The Git program." :type 'string :group 'vc)

(defcustom vc-git-diff-switches t
  "More switches for git diff: a string, a list of them, or t for none." :type 'sexp :group 'vc)

(defconst vc-git--options
  '("--no-pager" "--literal-pathspecs" "--no-optional-locks" "-c" "core.fsmonitor=false"
    "-c" "core.quotepath=false" "-c" "color.ui=never")
  "The options that come before every Git command.")

;;;###autoload
(defun vc-git-command (buffer okstatus file-or-list &rest flags)
  "Run Git as `vc-do-command' does on BUFFER, OKSTATUS, FILE-OR-LIST and FLAGS."
  (let ((default-directory (or (and file-or-list (vc-git-root (car (ensure-list file-or-list))))
                               default-directory))
        (files (mapcar #'expand-file-name (ensure-list file-or-list))))
    (apply #'vc-do-command buffer okstatus vc-git-program files
           (append vc-git--options flags (and files (not (member "--" flags)) '("--"))))))

(defun vc-git--call (buffer command &rest args)
  "Run the Git COMMAND on ARGS with its output in BUFFER, and return its status."
  (apply #'process-file vc-git-program nil buffer nil `(,@vc-git--options ,command ,@args)))

(defun vc-git--out-ok (command &rest args)
  "Insert the output of the Git COMMAND on ARGS, and return non-nil if it succeeded."
  (eql 0 (ignore-error file-missing (apply #'vc-git--call '(t nil) command args))))

(defun vc-git--run-command-string (file &rest args)
  "Return the output of Git on ARGS and then FILE, if non-nil; or nil if it fails."
  (with-temp-buffer
    (when-let* ((root (and file (vc-git-root file))))
      (setq file (expand-file-name file) default-directory (expand-file-name root)))
    (and (apply #'vc-git--out-ok (append args (and file (list (file-relative-name file)))))
         (buffer-string))))

(defun vc-git--revision (revision)
  "Return REVISION, having checked that Git will not take it for an option."
  (if (and revision (string-prefix-p "-" revision))
      (user-error "Invalid revision: %s" revision)
    revision))

;;;; States

(defun vc-git--code-state (code)
  "Return the state that CODE, two letters from git status, stands for."
  (pcase code
    ("??" 'unregistered)
    ("!!" 'ignored)
    ((or "AA" "DD" (rx "U")) 'conflict)
    (" D" 'missing)
    ((rx bos "D") 'removed)
    ((rx bos "A") 'added)
    (_ 'edited)))

(defconst vc-git--status '("status" "--porcelain" "-z" "--no-renames" "--untracked-files=all")
  "The command that lists the states of files.")

(defun vc-git--output-state (output file)
  "Return the state of FILE, of which git status has said OUTPUT."
  (cond ((not (equal output "")) (vc-git--code-state (substring output 0 2)))
        ((and (file-exists-p file) (not (string-search "/.git/" file))) 'up-to-date)
        (t 'unregistered)))

(defun vc-git-state (file)
  "Return the state of FILE; see `vc-state'."
  (when-let* ((output (apply #'vc-git--run-command-string file
                             `(,@vc-git--status "--ignored" "--"))))
    (vc-git--output-state output (expand-file-name file))))

(defun vc-git-state-later (file callback)
  "Call CALLBACK with the state of FILE, once Git has worked it out."
  (let ((default-directory (file-name-directory file))
        (output ""))
    (when (and (file-directory-p default-directory) (executable-find vc-git-program))
      (make-process :name "vc-state" :noquery t :connection-type 'pipe
                    :command `(,vc-git-program ,@vc-git--options ,@vc-git--status "--ignored" "--"
                                               ,(file-name-nondirectory file))
                    :filter (lambda (_ text) (setq output (concat output text)))
                    :sentinel (lambda (_ event)
                                (funcall callback (and (equal event "finished\n")
                                                       (vc-git--output-state output file))))))))

(defun vc-git-registered (file)
  "Return non-nil if Git tracks FILE."
  (and (not (file-directory-p file)) (not (memq (vc-git-state file) '(nil unregistered ignored)))))

(defun vc-git-dir-states (dir)
  "Return (FILE . STATE) for each file under DIR that is not up to date."
  (mapcar (lambda (entry)
            (cons (expand-file-name (substring entry 3) (vc-git-root dir))
                  (vc-git--code-state (substring entry 0 2))))
          (split-string (or (apply #'vc-git--run-command-string dir `(,@vc-git--status "--")) "")
                        "\0" t)))

(defun vc-git-conflicted-files (directory)
  "Return the files under DIRECTORY that have conflicts."
  (seq-keep (lambda (entry) (and (eq (cdr entry) 'conflict) (car entry)))
            (vc-git-dir-states directory)))

(defun vc-git--rev-parse (rev)
  "Return the full name of the commit REV, or nil."
  (when-let* ((output (vc-git--run-command-string nil "rev-parse" "--verify"
                                                  (vc-git--revision rev))))
    (string-trim output)))

(defun vc-git-working-revision (file)
  "Return the commit that the tree of FILE is based on."
  (let ((default-directory (vc-git-root file))) (vc-git--rev-parse "HEAD")))

(defun vc-git-previous-revision (_file rev)
  "Return the commit before REV, or nil."
  (vc-git--rev-parse (concat rev "^")))

(defun vc-git-mergebase (rev1 &optional rev2)
  "Return the latest commit that both REV1 and REV2, or else HEAD, descend from."
  (string-trim (or (vc-git--run-command-string nil "merge-base" (vc-git--revision rev1)
                                               (vc-git--revision (or rev2 "HEAD")))
                   (user-error "%s and %s have no common ancestor" rev1 (or rev2 "HEAD")))))

(defun vc-git-next-revision (file rev)
  "Return the first commit after REV that changed FILE, or nil."
  (car (split-string (or (vc-git--run-command-string file "rev-list" "--reverse"
                                                     (concat (vc-git--revision rev) "..HEAD") "--")
                         ""))))

(defun vc-git--references (&rest patterns)
  "Return the short names of the references that match PATTERNS."
  (split-string (or (apply #'vc-git--run-command-string nil "for-each-ref"
                           "--format=%(refname:short)" patterns)
                    "")))

(defun vc-git-branches ()
  "Return the names of the branches, the current one first."
  (delete-dups (cons (vc--git-branch (vc-git-root default-directory))
                     (vc-git--references "refs/heads"))))

(defun vc-git-revision-completion-table (_files)
  "Return the names of revisions."
  (cons "HEAD" (vc-git--references)))

;;;; Changing things

(defun vc-git-create-repo ()
  "Make a repository in this directory."
  (vc-git-command nil 0 nil "init"))

(defun vc-git-register (files &optional _comment)
  "Start tracking FILES."
  (vc-git-command nil 0 files "add"))

(defalias 'vc-git-mark-resolved #'vc-git-register)

(defun vc-git-checkin (files comment &optional _rev)
  "Commit FILES with the message COMMENT.  During a merge, commit all that is staged too."
  (if (not (vc-git--rev-parse "MERGE_HEAD"))
      (vc-git-command nil 0 files "commit" "-m" comment "--only")
    (vc-git-register files)
    (vc-git-command nil 0 nil "commit" "-m" comment)))

(defun vc-git-revert (file &optional _contents-done)
  "Make FILE as it was last committed.  One that was only added is kept, but not tracked."
  (if (eq (vc-git-state file) 'added)
      (vc-git-command nil 0 file "rm" "--cached" "-f")
    (vc-git-command nil 0 file "checkout" "HEAD")))

(defun vc-git-delete-file (file)
  "Delete FILE, and stop tracking it."
  (vc-git-command nil 0 file "rm"))

(defun vc-git-rename-file (old new)
  "Rename the file OLD to NEW."
  (vc-git-command nil 0 (list old new) "mv"))

(defun vc-git-create-tag (_dir name branchp)
  "Make a tag called NAME; or if BRANCHP, a branch, and switch to it."
  (apply #'vc-git-command nil 0 nil
         `(,@(if branchp '("checkout" "-b") '("tag")) ,(vc-git--revision name))))

(defun vc-git-retrieve-tag (_dir name _update)
  "Check out the branch or tag NAME."
  (vc-git-command nil 0 nil "checkout" (vc-git--revision name) "--"))

(defun vc-git-exchange-command (operation &optional revision)
  "Return the command, a list, for OPERATION: `pull', `push', or `merge' of REVISION."
  `(,vc-git-program ,(symbol-name operation)
                    ,@(and revision (list "--no-edit" (vc-git--revision revision)))))

;;;; Looking at things

(defun vc-git-diff (files &optional rev1 rev2 buffer _async)
  "Put in BUFFER how FILES changed from REV1, or the last commit, to REV2, or now.
Return 1 if they did, and otherwise 0."
  (apply #'vc-git-command (or buffer "*vc-diff*") 1 files "diff" "--exit-code" "--no-ext-diff"
         `(,@(and (not (eq vc-git-diff-switches t)) (ensure-list vc-git-diff-switches))
           ,(or (vc-git--revision rev1) "HEAD") ,(vc-git--revision rev2) "--")))

(defun vc-git-empty-revision ()
  "Return the name of a tree with no files, to compare the first commit with."
  (string-trim (vc-git--run-command-string nil "hash-object" "-t" "tree" null-device)))

(defun vc-git-find-revision (file rev buffer)
  "Put in BUFFER the text that FILE had at REV."
  (let ((default-directory (vc-git-root file)))
    (vc-git-command buffer 0 nil "show" (format "%s:./%s" (or (vc-git--revision rev) "HEAD")
                                                (file-relative-name file)))))

(defun vc-git-print-log (files buffer &optional shortlog start-revision limit)
  "Put in BUFFER the last LIMIT commits to FILES, from START-REVISION; one a line if SHORTLOG."
  (apply #'vc-git-command buffer 0 files "log"
         `(,@(if shortlog '("--graph" "--date=short" "--format=%h%d %an %ad %s")
               '("--pretty=medium"))
           ,(and (not (cdr files)) (file-regular-p (car files)) "--follow")
           ,(and limit (format "--max-count=%d" limit)) ,(vc-git--revision start-revision) "--")))

(defun vc-git-region-history (file buffer lfrom lto)
  "Put in BUFFER the commits that changed the lines LFROM to LTO of FILE."
  (let ((default-directory (vc-git-root file)))
    (vc-git-command buffer 0 nil "log" (format "-L%d,%d:%s" lfrom lto (file-relative-name file)))))

(defun vc-git-expanded-log-entry (revision)
  "Return the whole entry of the log for REVISION."
  (vc-git--run-command-string nil "log" "-1" "--pretty=medium" (vc-git--revision revision) "--"))

(defun vc-git-annotate-command (file buffer &optional rev)
  "Put in BUFFER each line of FILE, as of REV, after the commit that last changed it."
  (vc-git-command buffer 0 file "blame" "--date=short" "--root" (vc-git--revision rev)))

;;;###autoload
(defun vc-git-grep (regexp &optional files dir)
  "Search for REGEXP in those of the tracked files under DIR that match the wildcards FILES."
  (interactive (progn (require 'grep) (take 3 (funcall 'grep--read-arguments "In directory: "))))
  (let ((default-directory (file-name-as-directory (expand-file-name (or dir ".")))))
    (grep (mapconcat #'shell-quote-argument
                     `(,vc-git-program "--no-pager" "grep" "-n" "-e" ,regexp "--"
                                       ,@(split-string (or files "")))
                     " "))))

(provide 'vc-git)
;;; vc-git.el ends here
