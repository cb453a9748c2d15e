;;; completing-read.el --- Reading with completion  -*- lexical-binding: t -*-

;;; Commentary:

;; `completing-read', its keys, and the readers of buffers and symbols.
;; The commands behind the keys are in completion-commands.el.

;;; Code:

(defvar minibuffer-completion-table nil "The completion table of the input being read.")
(defvar minibuffer-completion-predicate nil "The predicate for `minibuffer-completion-table'.")

(defvar minibuffer-completion-confirm nil
  "Whether input that is not a completion needs confirming.
See REQUIRE-MATCH in `completing-read' for the values.")

(defvar minibuffer--require-match nil "The REQUIRE-MATCH argument of the input being read.")
(defvar minibuffer--original-buffer nil "The buffer that was current when reading began.")

(defvar minibuffer-confirm-exit-commands
  '(completion-at-point minibuffer-complete minibuffer-complete-word)
  "The commands after which `confirm-after-completion' asks for confirmation.")

(defvar completing-read-function #'completing-read-default
  "The function that does the work of `completing-read', with the same arguments.")

(defcustom completion-auto-help t
  "When completing shows the list of completions.
t means when nothing can be added, and `lazy' on the second such try.
`always' means whenever there are several, and `visible' keeps a list that is shown
up to date.  nil means never."
  :type '(choice boolean (const lazy) (const always) (const visible))
  :group 'minibuffer)

(defcustom completion-auto-select nil
  "Non-nil to select the list of completions when it appears.
`second-tab' selects it on the next try to complete."
  :type '(choice boolean (const second-tab))
  :group 'minibuffer)

(defcustom completion-cycle-threshold nil
  "Completing steps through the candidates when there are at most this many; t for always."
  :type '(choice boolean integer)
  :group 'minibuffer)

(defcustom completion-show-inline-help t
  "Non-nil if completion reports things like \"No match\"."
  :type 'boolean
  :group 'minibuffer)

(defvar completion-fail-discreetly nil "Non-nil if finding no completion is not reported.")
(defvar-local completion-all-sorted-completions nil "The cached completions of the input.")
(defvar-local completion-cycling nil
  "While stepping through candidates, a function that stops it.")

(defvar-keymap minibuffer-local-completion-map
  :doc "The keys of the minibuffer when there is completion."
  :parent minibuffer-local-map
  "TAB" #'minibuffer-complete
  "<backtab>" #'minibuffer-complete
  "SPC" #'minibuffer-complete-word
  "?" #'minibuffer-completion-help
  "<prior>" #'switch-to-completions
  "M-v" #'switch-to-completions
  "M-g M-c" #'switch-to-completions
  "M-<up>" #'minibuffer-previous-completion
  "M-<down>" #'minibuffer-next-completion
  "M-RET" #'minibuffer-choose-completion)

(defvar-keymap minibuffer-local-must-match-map
  :doc "The keys of the minibuffer when the input must be a completion."
  :parent minibuffer-local-completion-map
  "C-j" #'minibuffer-complete-and-exit
  "RET" #'minibuffer-complete-and-exit)

(defvar-keymap minibuffer-local-filename-completion-map
  :doc "The keys that differ when the minibuffer is completing a file name."
  "SPC" nil)

(defun completing-read (prompt collection &optional predicate require-match initial-input hist def
                               inherit-input-method)
  "Read a string after PROMPT, with completion from COLLECTION as limited by PREDICATE.
REQUIRE-MATCH says what may be entered besides a completion or nothing at all:
nil      anything
t        nothing, though what is typed is completed first
`confirm'  anything, once confirmed
`confirm-after-completion'  the same, but confirming only just after completing
a function  whatever it returns non-nil for
Empty input gives DEF, or its first element.  INITIAL-INPUT is a string, or
\(STRING . POSITION) counting from 0.  HIST and INHERIT-INPUT-METHOD are as for
`read-from-minibuffer'."
  (funcall completing-read-function prompt collection predicate require-match
           initial-input hist def
           inherit-input-method))

(defun completing-read-default (prompt collection &optional predicate require-match initial-input
                                       hist def inherit-input-method)
  "Read with completion in the standard way.
See `completing-read' for PROMPT, COLLECTION, PREDICATE, REQUIRE-MATCH, INITIAL-INPUT,
HIST, DEF and INHERIT-INPUT-METHOD."
  (let* ((base (if require-match minibuffer-local-must-match-map minibuffer-local-completion-map))
         (map (if (eq minibuffer-completing-file-name t)
                  (make-composed-keymap minibuffer-local-filename-completion-map base)
                base))
         (initial (if (consp initial-input)
                      (cons (car initial-input) (1+ (cdr initial-input)))
                    initial-input))
         (caller (current-buffer))
         (fold completion-ignore-case)
         (input (minibuffer-with-setup-hook
                    (lambda ()
                      (setq-local minibuffer-completion-table collection
                                  minibuffer-completion-predicate predicate
                                  minibuffer-completion-confirm
                                  (and (not (eq require-match t)) require-match)
                                  minibuffer--require-match require-match
                                  minibuffer--original-buffer caller
                                  completion-ignore-case fold))
                  (read-from-minibuffer prompt initial map nil hist def inherit-input-method))))
    (if (and def (equal input "")) (minibuffer--first-default def) input)))

;;;; Buffers

(defcustom read-buffer-function nil
  "If non-nil, the function that does the work of `read-buffer'."
  :type '(choice function (const nil))
  :group 'minibuffer)

(defcustom read-buffer-completion-ignore-case nil
  "Non-nil if completion of buffer names ignores case."
  :type 'boolean
  :group 'minibuffer)

(defvar buffer-name-history nil "The buffer names read in the minibuffer.")

(defun internal-complete-buffer (string predicate flag)
  "The completion table of buffer names, for STRING, PREDICATE and the action FLAG.
Names that start with a space are listed only once one is typed."
  (if (eq flag 'metadata)
      '(metadata (category . buffer) (cycle-sort-function . identity))
    (let* ((buffers (mapcar (lambda (buffer) (cons (buffer-name buffer) buffer)) (buffer-list)))
           (answer (complete-with-action flag buffers string predicate)))
      (or (and (eq flag t) (equal string "") (all-completions "" answer nil t))
          answer))))

(defun read-buffer (prompt &optional def require-match predicate)
  "Read the name of a buffer after PROMPT; empty input gives DEF.
REQUIRE-MATCH is as for `completing-read'.  PREDICATE gets (NAME . BUFFER)."
  (let ((completion-ignore-case read-buffer-completion-ignore-case)
        (default (if (bufferp def) (buffer-name def) def)))
    (if read-buffer-function
        (apply read-buffer-function prompt default require-match (and predicate (list predicate)))
      (completing-read (if default (minibuffer--prompt-with-default prompt default) prompt)
                       #'internal-complete-buffer predicate require-match nil
                       'buffer-name-history default))))

;;;; Symbols

(defvar custom-variable-history nil "The names read by `read-variable'.")

(defun minibuffer--read-symbol (prompt predicate default history)
  "Read after PROMPT a symbol that satisfies PREDICATE, with DEFAULT and HISTORY."
  (let ((names (mapcar (lambda (name) (format "%s" name)) (ensure-list default))))
    (intern (completing-read prompt obarray predicate t nil history
                             (if (consp default) names (car names))))))

(defun read-command (prompt &optional default-value)
  "Read the name of a command after PROMPT; empty input gives DEFAULT-VALUE."
  (minibuffer--read-symbol prompt #'commandp default-value nil))

(defun read-variable (prompt &optional default-value)
  "Read the name of a user option after PROMPT; empty input gives DEFAULT-VALUE."
  (minibuffer--read-symbol prompt #'custom-variable-p default-value 'custom-variable-history))

(provide 'completing-read)
;;; completing-read.el ends here
