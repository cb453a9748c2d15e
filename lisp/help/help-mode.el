;;; help-mode.el --- The major mode of help buffers  -*- lexical-binding: t -*-

;;; Commentary:

;; A page of help is remembered as the call that makes it, (FUNCTION . ARGS), so going
;; back, going forward and reverting all just make a call again.  See help-links.el for
;; the buttons.

;;; Code:

(require 'help-links)

(defvar-local help-xref-stack nil
  "The pages that came before this one, latest first, each (POSITION FUNCTION . ARGS).")

(defvar-local help-xref-forward-stack nil
  "The pages that were left by going back, in the form of `help-xref-stack'.")

(defvar-local help-xref-stack-item nil
  "The call that makes the current page, (FUNCTION . ARGS).")

(dolist (variable '(help-xref-stack help-xref-forward-stack help-xref-stack-item))
  (put variable 'permanent-local t))

(defvar-local help-mode--current-data nil
  "A plist about the subject of this page: its `:symbol', `:type' and `:file'.")

(defvar help-back-label "[back]" "The label of the button that goes to the previous page.")
(defvar help-forward-label "[forward]" "The label of the button that goes to the next page.")

(defvar-keymap help-mode-map
  :doc "The keys of `help-mode'."
  :parent (make-composed-keymap button-buffer-map special-mode-map)
  "l" #'help-go-back
  "r" #'help-go-forward
  "n" #'help-goto-next-page
  "p" #'help-goto-previous-page
  "s" #'help-view-source
  "c" #'help-customize
  "C-c C-b" #'help-go-back
  "C-c C-f" #'help-go-forward
  "C-c C-c" #'help-follow-symbol)

(defvar help-mode-syntax-table (make-syntax-table emacs-lisp-mode-syntax-table)
  "The syntax table of `help-mode'.")
(modify-syntax-entry ?\; "." help-mode-syntax-table)
(modify-syntax-entry ?\n " " help-mode-syntax-table)

;;;###autoload
(define-derived-mode help-mode special-mode "Help"
  "Major mode for reading help and following its links.

\\{help-mode-map}"
  (setq-local revert-buffer-function #'help-mode-revert-buffer))

;;;; Showing the buffer

;;;###autoload
(defun help-mode-setup ()
  "Put the current buffer in `help-mode', ready to be written in."
  (help-mode)
  (setq buffer-read-only nil))

;;;###autoload
(defun help-mode-finish ()
  "If the current buffer is in `help-mode', add its links and make it read-only."
  (when (derived-mode-p 'help-mode)
    (setq buffer-read-only t)
    (help-make-xrefs (current-buffer))))

(defun help-window--advice (window)
  "Return a sentence on how to dismiss and scroll the help WINDOW."
  (let ((is-new (memq (car (window-parameter window 'quit-restore)) '(window frame))))
    (substitute-command-keys
     (cond ((eq window (selected-window))
            (if is-new
                "Type \\`q' to delete help window."
              "Type \\`q' to restore previous buffer."))
           ((and is-new (= (count-windows) 2))
            "Type \\[delete-other-windows] to delete the help window, \
\\[scroll-other-window] to scroll help.")
           (t (format "Type \\`q' in help window to %s, \\[scroll-other-window] to scroll help."
                      (if is-new "delete it" "restore its previous buffer")))))))

(defun help-window-setup (window &optional value)
  "Select the help WINDOW as `help-window-select' asks, say how to leave, return VALUE."
  (when (window-live-p window)
    (when (eq (marker-buffer help-window-point-marker) (window-buffer window))
      (set-window-point window help-window-point-marker))
    (when (if (eq help-window-select 'other) (> (count-windows) 2) help-window-select)
      (select-window window))
    (unless help-xref-following
      (message "%s" (help-window--advice window))))
  value)

;;;###autoload
(defun help-print-return-message (&optional function)
  "Pass FUNCTION, by default `message', a sentence on how to scroll the coming help."
  (unless (get-buffer-window standard-output)
    (funcall (or function #'message)
             (substitute-command-keys "Type \\[scroll-other-window] to scroll the help."))))

;;;###autoload
(defun help--window-setup (buffer callback)
  "Do the work of `with-help-window' for BUFFER, with the function CALLBACK as its body."
  (let ((directory default-directory))
    (with-current-buffer (get-buffer-create buffer)
      (let ((standard-output (current-buffer)))
        (if help-buffer-under-preparation
            (funcall callback)
          (set-marker help-window-point-marker nil)
          (help-mode)
          (delete-all-overlays)
          (setq default-directory directory
                buffer-undo-list t)
          (let ((value (let ((inhibit-read-only t))
                         (erase-buffer)
                         (prog1 (save-current-buffer (funcall callback))
                           (help-make-xrefs (current-buffer))))))
            (help-window-setup (temp-buffer-window-show (current-buffer)) value)))))))

;;;; History

;;;###autoload
(defun help-setup-xref (item interactive-p)
  "Note that ITEM, (FUNCTION . ARGS), makes the page that is about to be shown.
INTERACTIVE-P non-nil means that the user asked for it, which trims the history."
  (unless help-buffer-under-preparation
    (with-current-buffer (help-buffer)
      (when help-xref-stack-item
        (push (cons (point) help-xref-stack-item) help-xref-stack)
        (setq help-xref-forward-stack nil))
      (when interactive-p
        (setq help-xref-stack (take 10 help-xref-stack)))
      (setq help-xref-stack-item item))))

(defun help-xref--show (page)
  "Show PAGE, (POSITION FUNCTION . ARGS), in this buffer without adding to the history."
  (let ((help-xref-following t))
    (setq help-xref-stack-item nil)
    (save-current-buffer (apply (cadr page) (cddr page))))
  (goto-char (car page))
  (when-let* ((window (get-buffer-window)))
    (set-window-point window (point))))

(defun help-xref--travel (buffer from to)
  "In BUFFER, show the first page in the variable FROM, and put the current one in TO."
  (with-current-buffer buffer
    (when (symbol-value from)
      (when help-xref-stack-item
        (push (cons (point) help-xref-stack-item) (symbol-value to)))
      (help-xref--show (pop (symbol-value from))))))

(defun help-xref-go-back (buffer)
  "Show the previous page of the help BUFFER."
  (help-xref--travel buffer 'help-xref-stack 'help-xref-forward-stack))

(defun help-xref-go-forward (buffer)
  "Show the next page of the help BUFFER."
  (help-xref--travel buffer 'help-xref-forward-stack 'help-xref-stack))

(defun help-go-back ()
  "Go back to the previous page of help."
  (interactive)
  (unless help-xref-stack (user-error "No previous help buffer"))
  (help-xref-go-back (current-buffer)))

(defun help-go-forward ()
  "Return to the page of help that was left by going back."
  (interactive)
  (unless help-xref-forward-stack (user-error "No next help buffer"))
  (help-xref-go-forward (current-buffer)))

(defun help-mode-revert-buffer (&optional _ignore-auto _noconfirm)
  "Make the current page of help again."
  (when help-xref-stack-item
    (help-xref--show (cons (point) help-xref-stack-item))))

(defun help-xref--insert-navigation ()
  "End the buffer with buttons for the previous and the next page, if there are such."
  (when (or help-xref-stack help-xref-forward-stack)
    (goto-char (point-max))
    (insert (if (bolp) "\n" "\n\n"))
    (when help-xref-stack
      (help-insert-xref-button help-back-label 'help-back (current-buffer)))
    (when help-xref-forward-stack
      (when help-xref-stack (insert "\t"))
      (help-insert-xref-button help-forward-label 'help-forward (current-buffer)))
    (insert "\n")))

;;;###autoload
(defun help-make-xrefs (&optional buffer)
  "Make links of the quoted symbols and addresses in BUFFER, and add history buttons."
  (interactive "b")
  (with-current-buffer (or buffer (current-buffer))
    (save-excursion
      (with-silent-modifications
        (help-links-add)
        (goto-char (point-max))
        (while (and (eq (char-before) ?\n) (eq (char-before (1- (point))) ?\n))
          (delete-char -1))
        (help-xref--insert-navigation)))))

;;;; Commands

(defun help-goto-next-page ()
  "Move to the next section of this help buffer."
  (interactive)
  (unless (re-search-forward "^\f\n" nil t) (user-error "No further page")))

(defun help-goto-previous-page ()
  "Move to the previous section of this help buffer."
  (interactive)
  (when (bobp) (user-error "No previous page"))
  (backward-char)
  (when (re-search-backward "^\f\n" nil 'move) (goto-char (match-end 0))))

(defun help-view-source ()
  "Visit the definition of what this page describes."
  (interactive)
  (let ((data help-mode--current-data))
    (unless (plist-get data :file)
      (user-error "Source file for the current help item is not defined"))
    (help-links-visit-definition (plist-get data :symbol) (plist-get data :file)
                                 (plist-get data :type))))

(defun help-customize ()
  "Customize the option or face that this page describes."
  (interactive)
  (let ((symbol (plist-get help-mode--current-data :symbol)))
    (cond ((eq (plist-get help-mode--current-data :type) 'defface) (customize-face symbol))
          ((and symbol (custom-variable-p symbol)) (customize-variable symbol))
          (t (user-error "No variable or face to customize")))))

(defun help-follow-symbol (&optional pos)
  "Describe the symbol at POS, by default at point."
  (interactive "d")
  (let ((symbol (save-excursion (goto-char (or pos (point))) (symbol-at-point))))
    (unless (and symbol (or (boundp symbol) (fboundp symbol) (facep symbol)))
      (user-error "No symbol here"))
    (help-do-xref pos #'describe-symbol (list symbol))))

(provide 'help-mode)
;;; help-mode.el ends here
