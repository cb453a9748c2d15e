;;; ielm.el --- A read-eval-print loop for Emacs Lisp  -*- lexical-binding: t -*-

;;; Commentary:

;; Comint supplies the prompt, the history and the keys.  It wants a process, so the
;; buffer has a pipe to which nothing is ever sent.

;;; Code:

(require 'comint)

(defgroup ielm nil "A read-eval-print loop for Emacs Lisp." :group 'lisp)

(defcustom ielm-prompt "ELISP> " "The prompt." :type 'string)
(defcustom ielm-prompt-read-only t "Non-nil if the prompt cannot be edited." :type 'boolean)

(defcustom ielm-dynamic-return t
  "Non-nil if \\<ielm-map>\\[ielm-return] starts a new line when the expression is unfinished."
  :type 'boolean)

(defvar ielm-header
  "*** Welcome to IELM ***  Type (describe-mode) or press \\[describe-mode] for help.\n"
  "The text at the top of a new buffer.")

(defvar-local ielm-working-buffer nil "The buffer that is current during evaluation.")
(defvar-local ielm--results nil "The last three values, latest first.")

(defvar-keymap inferior-emacs-lisp-mode-map
  :doc "The keys of `inferior-emacs-lisp-mode'."
  "TAB" #'ielm-tab
  "RET" #'ielm-return
  "C-j" #'ielm-send-input
  "M-TAB" #'completion-at-point
  "C-M-q" #'indent-sexp
  "C-c C-b" #'ielm-change-working-buffer
  "C-c C-f" #'ielm-display-working-buffer
  "C-c C-v" #'ielm-print-working-buffer)

(defvaralias 'ielm-map 'inferior-emacs-lisp-mode-map)
(defvaralias 'ielm-mode-hook 'inferior-emacs-lisp-mode-hook)

(defun ielm-process ()
  "Return the process of this buffer."
  (or (get-buffer-process (current-buffer)) (user-error "This IELM session has ended")))

(defun ielm--input-start ()
  "Return where the input after the last prompt starts."
  (marker-position (process-mark (ielm-process))))

;;;; Evaluating

(defun ielm--evaluate (text)
  "Evaluate the expression in TEXT in the working buffer, and return its value."
  (pcase-let ((`(,form . ,end) (read-from-string text))
              (session (current-buffer))
              (environment (and lexical-binding
                                `(,@(seq-mapn #'cons '(* ** ***)
                                              (append ielm--results '(nil nil nil)))
                                  t))))
    (unless (string-match-p "\\`\\(?:[ \t\n]\\|;.*\\)*\\'" (substring text end))
      (error "More than one sexp in input"))
    (unless (buffer-live-p ielm-working-buffer) (setq ielm-working-buffer session))
    (with-current-buffer ielm-working-buffer
      (let ((value (eval form environment))
            (working (current-buffer)))
        (when (buffer-live-p session)
          (with-current-buffer session
            (setq ielm-working-buffer working
                  ielm--results (take 3 (cons value ielm--results)))))
        value))))

(defun ielm--response (text)
  "Return what to show in answer to the input TEXT: what it printed, and then its value."
  (let* (printed
         (answer (condition-case-unless-debug failure
                     (let ((value (let ((standard-output (lambda (char) (push char printed))))
                                    (ielm--evaluate text))))
                       (concat (string-trim-right (pp-to-string value))
                               (eval-expression-print-format value)))
                   (quit "*** Eval error ***  Quit during evaluation")
                   (error (concat "*** Eval error ***  " (error-message-string failure))))))
    (concat (reverse printed) (and printed (not (eq (car printed) ?\n)) "\n") answer "\n")))

(defun ielm-send-input ()
  "Evaluate the expression after the prompt."
  (interactive)
  (let ((process (ielm-process))
        (input ""))
    (let ((comint-input-sender (lambda (_process text) (setq input text))))
      (comint-send-input))
    (let ((response (if (string-blank-p input) "" (ielm--response input))))
      (when (buffer-live-p (process-buffer process))
        (comint-output-filter process (concat response ielm-prompt))))))

(defun ielm-return ()
  "Evaluate the input if it is a whole expression, and otherwise start a new line of it."
  (interactive)
  (let ((state (save-excursion (parse-partial-sexp (ielm--input-start) (point-max)))))
    (if (and ielm-dynamic-return (or (> (car state) 0) (nth 3 state)))
        (newline-and-indent)
      (ielm-send-input))))

;;;; Editing

(defun ielm-indent-line ()
  "Indent the current line as Lisp, if it continues the input."
  (when (> (pos-bol) (ielm--input-start))
    (when-let* ((column (calculate-lisp-indent (ielm--input-start))))
      (lisp-indent-line column))))

(defun ielm-tab ()
  "Complete the symbol before point, or indent the line if there is none."
  (interactive)
  (if (memq (char-syntax (preceding-char)) '(?w ?_)) (completion-at-point) (ielm-indent-line)))

(defun ielm-change-working-buffer (buffer)
  "Evaluate later input in BUFFER."
  (interactive "bSet working buffer to: ")
  (setq ielm-working-buffer (or (get-buffer buffer) (user-error "No such buffer: %s" buffer)))
  (ielm-print-working-buffer))

(defun ielm-print-working-buffer ()
  "Say which buffer input is evaluated in."
  (interactive)
  (message "The current working buffer is: %s" (buffer-name ielm-working-buffer)))

(defun ielm-display-working-buffer ()
  "Show the buffer that input is evaluated in."
  (interactive)
  (display-buffer (or ielm-working-buffer (user-error "This is not an IELM buffer")))
  (ielm-print-working-buffer))

(define-derived-mode inferior-emacs-lisp-mode comint-mode "IELM"
  "Major mode for evaluating Emacs Lisp at a prompt.
The variables `*', `**' and `***' have the last three values.

\\{ielm-map}"
  :syntax-table emacs-lisp-mode-syntax-table
  (setq-local comint-prompt-regexp (concat "^" (regexp-quote ielm-prompt))
              comint-prompt-read-only ielm-prompt-read-only
              comint-process-echoes nil
              indent-line-function #'ielm-indent-line
              comment-start ";"
              parse-sexp-ignore-comments t
              completion-at-point-functions '(elisp-completion-at-point)
              lexical-binding t
              mode-line-process '(" on " (:eval (buffer-name ielm-working-buffer)))
              ielm-working-buffer (current-buffer))
  (elisp-eldoc-setup)
  (add-hook 'xref-backend-functions #'elisp--xref-backend nil t)
  (unless (get-buffer-process (current-buffer))
    (let ((process (make-pipe-process :name "ielm" :buffer (current-buffer) :noquery t
                                      :sentinel #'ignore)))
      (goto-char (point-max))
      (set-marker (process-mark process) (point))
      (comint-output-filter process (concat (substitute-command-keys ielm-header) ielm-prompt)))))

;;;###autoload
(defun ielm (&optional buf-name)
  "Evaluate Emacs Lisp at a prompt, in the buffer BUF-NAME, by default *ielm*."
  (interactive)
  (pop-to-buffer-same-window (get-buffer-create (or buf-name "*ielm*")))
  (unless (get-buffer-process (current-buffer)) (inferior-emacs-lisp-mode))
  (goto-char (point-max)))

(provide 'ielm)
;;; ielm.el ends here
