;;; command-line.el --- Acting on command-line arguments  -*- lexical-binding: t -*-

;;; Commentary:

;; Options that choose how to start, such as -q, are taken out first wherever they
;; stand.  The others are actions, done from left to right after the init file.

;;; Code:

(defvar command-line-args-left nil
  "The command-line arguments that have not been processed yet.
An action may take its own arguments from the front of this list.")

(defvaralias 'argv 'command-line-args-left)

(defvar argi nil
  "The command-line argument being processed, for `command-line-functions'.")

(defvar command-switch-alist nil
  "Alist of (OPTION . FUNCTION) for command-line options of your own.
FUNCTION gets the option, and may take more from `command-line-args-left'.")

(defvar command-line-functions nil
  "Functions to try on an unknown command-line argument, which is in `argi'.
One that handles it returns non-nil.")

(defvar command-line-processed nil
  "Non-nil once start-up has begun to process the command line.")

(defvar command-line-default-directory nil
  "The directory that file names on the command line are relative to.")

(defconst command-line--options
  '((batch nil "--batch" "-batch")
    (quick nil "--quick" "-Q" "-quick")
    (no-init-file nil "--no-init-file" "-q" "-no-init-file")
    (no-site-file nil "--no-site-file" "-no-site-file")
    (no-splash nil "--no-splash" "-no-splash")
    (debug-init nil "--debug-init" "-debug-init")
    (init-directory t "--init-directory" "-init-directory")
    (user t "--user" "-u" "-user")
    (chdir t "--chdir" "-chdir")
    (help nil "--help" "-help")
    (version nil "--version" "-version")
    (ignored nil "--no-window-system" "-nw" "--no-windows" "--no-site-lisp" "-nsl"
             "--no-desktop" "--no-x-resources" "--no-build-details" "--no-blinking-cursor" "-nbc")
    (script t "--script" "-script")
    (quick-script t "-x")
    (load t "--load" "-l" "-load")
    (funcall t "--funcall" "-f" "-funcall" "-e")
    (eval t "--eval" "-eval" "--execute" "-execute")
    (directory t "--directory" "-L" "-directory")
    (insert t "--insert" "-insert")
    (visit t "--find-file" "--file" "--visit" "-find-file" "-file" "-visit")
    (kill nil "--kill" "-kill"))
  "The standard options, as a list of (NAME TAKES-VALUE SPELLING...).")

(defconst command-line--actions '(script quick-script load funcall eval directory insert
                                         visit kill)
  "The names of the options that are done in order, after the init file.")

(defconst command-line--usage
  "Usage: tsemacs [OPTION]... [+LINE[:COLUMN]] [FILE]...

Starting:
  -q, --no-init-file      do not load an init file
  -Q, --quick             like -q, and show no greeting
  --init-directory DIR    look for init.el in DIR
  --debug-init            show a backtrace for an error in the init file
  --batch                 run without a terminal, then exit; implies -q
  --script FILE           run FILE in batch; later arguments are in `argv'
  --client FILE           open FILE in an editor that ran `server-start'
  --chdir DIR             start in DIR
  -nw                     accepted: tsemacs always runs in the terminal
  --help, --version       print this text or the version, and exit

Actions, done from left to right:
  FILE                    visit FILE, at +LINE:COLUMN if that comes before it
  -l, --load FILE         load the Lisp file FILE
  -L, --directory DIR     add DIR to `load-path'
  -f, --funcall FUNCTION  call FUNCTION with no arguments
  --eval FORM             evaluate FORM
  --insert FILE           insert FILE into the current buffer
  --kill                  exit without asking
  --                      take all later arguments as files
"
  "The text that --help prints.")

(defun command-line--split (argument)
  "Return (OPTION . VALUE) for ARGUMENT; VALUE is nil unless it is --OPTION=VALUE."
  (let ((equals (and (string-prefix-p "--" argument) (string-search "=" argument))))
    (if equals
        (cons (substring argument 0 equals) (substring argument (1+ equals)))
      (list argument))))

(defun command-line--option (spelling)
  "Return the element of `command-line--options' for SPELLING, or nil."
  (let ((options command-line--options))
    (while (and options (not (member spelling (cddr (car options))))) (pop options))
    (car options)))

(defun command-line--value (written)
  "Return the value of the option WRITTEN, from `command-line--split'."
  (or (cdr written) (pop command-line-args-left)
      (user-error "Option `%s' requires an argument" (car written))))

(defun command-line-take-settings ()
  "Take the options that are not actions out of `command-line-args-left'.
Return an alist of (NAME . VALUE) for them; see `command-line--options'."
  (let (settings kept at-end)
    (while (and command-line-args-left (not at-end))
      (let* ((argument (pop command-line-args-left))
             (written (command-line--split argument))
             (option (command-line--option (car written))))
        (if (and option (not (memq (car option) command-line--actions)))
            (push (cons (car option) (or (not (nth 1 option)) (command-line--value written)))
                  settings)
          (push argument kept)
          (when (and (nth 1 option) (not (cdr written)) command-line-args-left)
            (push (pop command-line-args-left) kept))
          ;; What follows a script belongs to it.
          (setq at-end (or (equal argument "--") (memq (car option) '(script quick-script)))))))
    (setq command-line-args-left (nconc (nreverse kept) command-line-args-left))
    settings))

(defvar command-line--position nil
  "The (LINE . COLUMN) to go to in the next file, or nil.")

(defvar command-line--buffers nil
  "The buffers of the files visited so far, latest first.")

(defvar command-line--added-directories 0
  "How many directories -L has put at the front of `load-path'.")

(defun command-line--expand (file)
  "Return the full name of FILE, an argument on the command line."
  (expand-file-name file command-line-default-directory))

(defun command-line--visit (file)
  "Visit FILE, and go to the position that came before it."
  (let ((buffer (find-file-noselect (command-line--expand file))))
    (push buffer command-line--buffers)
    (switch-to-buffer buffer)
    (when command-line--position
      (goto-char (point-min))
      (forward-line (1- (car command-line--position)))
      (move-to-column (max 0 (1- (cdr command-line--position))))
      (setq command-line--position nil))))

(defun command-line--add-directory (directory)
  "Add DIRECTORY to `load-path', at the end if it starts with a colon."
  (if (string-prefix-p ":" directory)
      (setq load-path (append load-path (list (command-line--expand (substring directory 1)))))
    (setq load-path (append (take command-line--added-directories load-path)
                            (list (command-line--expand directory))
                            (nthcdr command-line--added-directories load-path))
          command-line--added-directories (1+ command-line--added-directories))))

(defun command-line--eval (text)
  "Evaluate the one form in TEXT, with lexical binding."
  (let* ((parsed (read-from-string text))
         (trailing (substring text (cdr parsed))))
    (when (and (> (length trailing) 0) (string-match-p "[^ \t\n]" trailing))
      (error "Trailing garbage following expression: %s" trailing))
    (eval (car parsed) t)))

(defun command-line--act (action value)
  "Do ACTION, one of `command-line--actions', with its VALUE."
  (cond
   ((eq action 'load)
    (let ((file (command-line--expand value)))
      (load (if (file-regular-p file) file value) nil t)))
   ((memq action '(script quick-script))
    (load (command-line--expand value) nil t t)
    (when (eq action 'quick-script) (kill-emacs 0)))
   ((eq action 'funcall)
    (let ((function (intern value)))
      (if (commandp function) (command-execute function) (funcall function))))
   ((eq action 'eval) (command-line--eval value))
   ((eq action 'directory) (command-line--add-directory value))
   ((eq action 'insert) (insert-file-contents (command-line--expand value)))
   ((eq action 'visit) (command-line--visit value))
   ((eq action 'kill) (kill-emacs 0))))

(defun command-line--process (argument)
  "Act on ARGUMENT, taking its value from `command-line-args-left' if it needs one."
  (let* ((argi argument)
         (written (command-line--split argument))
         (switch (or (assoc (car written) command-switch-alist)
                     (and (string-prefix-p "--" argument)
                          (assoc (substring (car written) 1) command-switch-alist))))
         (option (command-line--option (car written))))
    (cond
     (switch
      (when (cdr written) (push (cdr written) command-line-args-left))
      (funcall (cdr switch) (car switch)))
     (option (command-line--act (car option) (and (nth 1 option) (command-line--value written))))
     ((equal argument "--")
      (while command-line-args-left (command-line--visit (pop command-line-args-left))))
     ((and (string-prefix-p "+" argument)
           (string-match "\\`\\+\\([0-9]+\\)\\(?::\\([0-9]+\\)\\)?\\'" argument))
      (setq command-line--position (cons (string-to-number (match-string 1 argument))
                                         (string-to-number (or (match-string 2 argument) "1")))))
     ((run-hook-with-args-until-success 'command-line-functions))
     ((string-prefix-p "-" argument) (user-error "Unknown option `%s'" argument))
     (t (command-line--visit argument)))))

(defun command-line-1 (args-left)
  "Do the actions of the argument list ARGS-LEFT in order.
Return the buffers of the files that it visited, latest first."
  (let ((command-line--buffers nil))
    (setq command-line-args-left args-left)
    (while command-line-args-left
      (command-line--process (pop command-line-args-left)))
    command-line--buffers))

(provide 'command-line)
;;; command-line.el ends here
