;;; savehist.el --- Keeping minibuffer histories between sessions  -*- lexical-binding: t -*-

;;; Commentary:

;; Every history variable that a minibuffer uses is written to a file of Lisp,
;; which the next session loads.

;;; Code:

(defgroup savehist nil
  "Keeping minibuffer histories between sessions."
  :group 'minibuffer)

(defcustom savehist-file (locate-user-emacs-file "history")
  "The file that histories are kept in."
  :type 'file)

(defcustom savehist-file-modes #o600
  "The permissions of `savehist-file', or nil for the usual ones."
  :type '(choice natnum (const nil)))

(defcustom savehist-save-minibuffer-history t
  "Non-nil to save the history of every minibuffer."
  :type 'boolean)

(defcustom savehist-additional-variables nil
  "Other variables to save.  (VARIABLE . COUNT) saves the start of a list."
  :type '(repeat sexp))

(defcustom savehist-ignored-variables nil
  "History variables that are not saved."
  :type '(repeat variable))

(defcustom savehist-autosave-interval 300
  "The seconds between saves, or nil to save only on exit."
  :type '(choice natnum (const nil)))

(defcustom savehist-save-hook nil
  "Functions run before saving, in the buffer that will be written."
  :type 'hook)

(defvar savehist-minibuffer-history-variables nil "The history variables that have been used.")
(defvar savehist-loaded nil "Non-nil once `savehist-file' has been loaded.")
(defvar savehist-timer nil "The timer that saves now and then.")
(defvar savehist--last-text nil "What was last written to `savehist-file'.")

(defun savehist-printable (value)
  "Return non-nil if VALUE can be printed and read back."
  (or (and (stringp value) (null (object-intervals value)))
      (ignore-errors (read (prin1-to-string value)) t)))

(defun savehist--insert (variable value)
  "Insert a form that sets VARIABLE to as much of VALUE as can be read back."
  (when (proper-list-p value)
    (setq value (seq-filter #'savehist-printable
                            (mapcar (lambda (item)
                                      (if (and (stringp item) (not (savehist-printable item)))
                                          (substring-no-properties item)
                                        item))
                                    value))))
  (when (savehist-printable value)
    (insert (format "(setq %S '%S)\n" variable value))))

(defun savehist-save (&optional auto-save)
  "Write the histories to `savehist-file'; with AUTO-SAVE, only if they have changed."
  (interactive)
  (with-temp-buffer
    (insert ";; -*- mode: emacs-lisp; coding: utf-8-unix; lexical-binding: t -*-\n"
            ";; Written by savehist; changes made here will be lost.\n")
    (run-hooks 'savehist-save-hook)
    (let ((print-length nil) (print-level nil) (print-circle t))
      (dolist (entry (append (and savehist-save-minibuffer-history
                                  (cons 'savehist-minibuffer-history-variables
                                        (seq-difference savehist-minibuffer-history-variables
                                                        savehist-ignored-variables)))
                             savehist-additional-variables))
        (let ((variable (or (car-safe entry) entry)))
          (when (boundp variable)
            (savehist--insert variable (if (consp entry)
                                           (take (cdr entry) (symbol-value variable))
                                         (symbol-value variable)))))))
    (unless (and auto-save (equal (buffer-string) savehist--last-text))
      ;; Renaming a finished file into place means that a crash cannot leave half of one.
      (let* ((file (file-truename savehist-file))
             (draft (progn (make-directory (file-name-directory file) t)
                           (make-temp-file file)))
             (coding-system-for-write 'utf-8-unix))
        (write-region nil nil draft nil 'quiet)
        (set-file-modes draft (or savehist-file-modes (logand #o666 (default-file-modes))))
        (rename-file draft file t))
      (setq savehist--last-text (buffer-string)))))

(defun savehist-autosave ()
  "Save the histories if they have changed."
  (savehist-save t))

(defun savehist-minibuffer-hook ()
  "Note the history variable of this minibuffer as one to save."
  (unless (or (eq minibuffer-history-variable t)
              (memq minibuffer-history-variable savehist-ignored-variables))
    (add-to-list 'savehist-minibuffer-history-variables minibuffer-history-variable)))

;;;###autoload
(define-minor-mode savehist-mode
  "Keep minibuffer histories from one session to the next, in `savehist-file'."
  :global t
  (when savehist-timer
    (cancel-timer savehist-timer)
    (setq savehist-timer nil))
  (remove-hook 'minibuffer-setup-hook #'savehist-minibuffer-hook)
  (remove-hook 'kill-emacs-hook #'savehist-autosave)
  (when savehist-mode
    (unless savehist-loaded
      ;; A file that cannot be loaded leaves the mode off, so that it is not overwritten.
      (setq savehist-mode nil)
      (load savehist-file t t t)
      (setq savehist-mode t
            savehist-loaded t))
    (add-hook 'minibuffer-setup-hook #'savehist-minibuffer-hook)
    (add-hook 'kill-emacs-hook #'savehist-autosave)
    (when savehist-autosave-interval
      (setq savehist-timer (run-with-timer savehist-autosave-interval savehist-autosave-interval
                                           #'savehist-autosave)))))

(provide 'savehist)
;;; savehist.el ends here
