;;; every-command.el --- Call every command where it is least expected  -*- lexical-binding: t -*-

;;; Commentary:

;; Run by every-command.test.ts, in a home folder of its own.  Each command is typed, with
;; its prompts answered or quit, in each situation.  It may work, or fail in words; a fault
;; of the program is printed.  Nothing may exit, start a process, open a socket, or write
;; outside the home folder.  Arguments, if any, are regexps for the commands to call.

;;; Code:

(require 'cl-lib)

(defconst sweep-libraries (expand-file-name "../../lisp" (file-name-directory load-file-name))
  "The folder of the editor's libraries.")

(defconst sweep-faults
  '(void-function void-variable wrong-type-argument wrong-number-of-arguments invalid-function
                  internal-error excessive-lisp-nesting setting-constant no-catch)
  "The errors that show a fault of the program rather than of the user.")

(defconst sweep-prose "One two.\n\n* Three\n" "Text that may not be changed.")

(defconst sweep-code "(defun half (written\n  ;; A comment.\n  \"a string) {x = [1,\n\tfoo(\"bar"
  "Code that is being written.")

(defconst sweep-situations
  `((empty ignore "\r")
    (read-only ,(lambda () (insert sweep-prose) (set-mark 3) (read-only-mode)) "\r")
    (start ,(lambda () (emacs-lisp-mode) (insert sweep-code) (push-mark) (goto-char 1)) "1\r")
    (end ,(lambda () (emacs-lisp-mode) (push-mark) (insert sweep-code)) "\C-g"))
  "Entries (NAME PREPARE ANSWER): how a buffer is prepared, and what its prompts are told.")

(defconst sweep-refused
  '(kill-emacs suspend-emacs suspend-tty suspend-frame delete-terminal signal-process
               make-process make-pipe-process call-process call-process-region
               make-network-process make-serial-process network-lookup-address-info)
  "The functions that would leave this process.")

(defconst sweep-writers
  '((write-region 2) (delete-file 0) (delete-directory 0) (make-directory 0) (rename-file 0 1)
    (copy-file 1) (add-name-to-file 1) (make-symbolic-link 1) (set-file-modes 0)
    (set-file-times 0))
  "The functions that change files, each with the places of the names that it changes.")

(defun sweep-confine ()
  "Make the functions that could do harm refuse to."
  (dolist (function sweep-refused)
    (advice-add function :override (lambda (&rest _) (user-error "Refused: %s" function))))
  (dolist (function '(sit-for sleep-for)) (advice-add function :override #'always))
  (let ((home (file-name-as-directory (expand-file-name "~"))))
    (pcase-dolist (`(,function . ,places) sweep-writers)
      (advice-add function :before
                  (lambda (&rest arguments)
                    (dolist (place places)
                      (let ((file (nth place arguments)))
                        (when (and (stringp file)
                                   (not (string-prefix-p home (expand-file-name file))))
                          (user-error "Refused: %s" file)))))))))

(defun sweep-commands (regexps)
  "Load every library, and return the commands whose names match one of REGEXPS, or all."
  (dolist (file (directory-files-recursively sweep-libraries "\\.el\\'"))
    (require (intern (file-name-base file)) nil t))
  (let ((regexp (string-join regexps "\\|")))
    (mapcar #'intern (sort (seq-filter (apply-partially #'string-match-p regexp)
                                       (all-completions "" obarray #'commandp))))))

(defun sweep-type (command answer)
  "Run COMMAND from a key, with ANSWER typed at its prompts.  Return its error, if any."
  (let ((overriding-terminal-local-map (make-sparse-keymap)))
    (define-key overriding-terminal-local-map [sweep]
                (lambda ()
                  (interactive)
                  (setq this-command command last-command-event ?x)
                  (throw 'sweep (condition-case failure
                                    (progn (call-interactively command) nil)
                                  (t failure)))))
    (catch 'sweep
      (catch 'top-level
        (execute-kbd-macro (vconcat [sweep] (apply #'concat (make-list 4 answer))
                                    (make-string 8 ?\C-g)))))))

(defun sweep-tidy (buffers modes)
  "Kill all buffers but BUFFERS, and turn off the global minor modes that are not in MODES."
  (setq defining-kbd-macro nil unread-command-events nil debug-on-error nil debug-on-quit nil)
  (when isearch-mode (isearch-done))
  (dolist (mode (seq-difference global-minor-modes modes)) (funcall mode -1))
  (dolist (mode (seq-difference modes global-minor-modes)) (funcall mode 1))
  (mapc #'delete-frame (cdr (frame-list)))
  (dolist (buffer (seq-difference (buffer-list) buffers #'eq))
    (when (buffer-live-p buffer)
      (with-current-buffer buffer
        (let (kill-buffer-query-functions) (set-buffer-modified-p nil) (kill-buffer))))))

(defun sweep-fault-p (failure)
  "Return non-nil if FAILURE is a fault, and not the result of evaluating the user's text."
  (and (memq (car-safe failure) sweep-faults)
       (not (and (eq (car failure) 'void-variable)
                 (string-search (symbol-name (cadr failure)) (concat sweep-prose sweep-code))))))

(defun sweep-try (command situation)
  "Call COMMAND in SITUATION, and print the fault that it shows, if any."
  (pcase-let ((`(,name ,prepare ,answer) situation)
              (buffers (buffer-list))
              (modes (copy-sequence global-minor-modes))
              (windows (current-window-configuration)))
    (switch-to-buffer (generate-new-buffer "sweep"))
    (setq default-directory (expand-file-name "~/"))
    (funcall prepare)
    (let ((failure (let ((standard-output #'ignore)) (sweep-type command answer))))
      (when (sweep-fault-p failure)
        (princ (format "FAULT %s (%s) in %s: %S\n" command
                       (file-name-base (or (symbol-file command 'defun) "")) name failure))))
    (sweep-tidy buffers modes)
    (set-window-configuration windows)))

(let ((commands (sweep-commands command-line-args-left))
      (exit (symbol-function 'kill-emacs))
      (inhibit-message t))
  (sweep-confine)
  (dolist (command commands)
    (with-temp-file "~/current" (prin1 command (current-buffer)))
    (dolist (situation sweep-situations) (sweep-try command situation)))
  (princ (format "Called %d commands\n" (length commands)))
  (setq kill-emacs-hook nil)
  (funcall exit 0))

;;; every-command.el ends here
