;;; linum.el --- Line numbers in the margin  -*- lexical-binding: t -*-

;;; Commentary:

;; The older way to number lines, with overlays, which packages build on because Lisp
;; formats each number.  `display-line-numbers-mode' is faster.

;;; Code:

(defgroup linum nil "Line numbers in the margin." :group 'display)

(defcustom linum-format 'dynamic
  "How a number is shown: a format string, a function of the number, or `dynamic'."
  :type '(choice string function (const dynamic)))

(defface linum '((t :inherit (shadow default))) "Line numbers in the margin.")

(defvar linum-before-numbering-hook nil "Hook run in a buffer before its lines are numbered.")
(defvar-local linum-overlays nil "The overlays that show numbers.")
(defvar-local linum-available nil "Overlays that may be used again while numbering.")

(defun linum-update-window (win)
  "Number the lines that the window WIN shows."
  (goto-char (window-start win))
  (forward-line 0)
  (let ((line (line-number-at-pos))
        (limit (window-end win t))
        (style (if (eq linum-format 'dynamic)
                   (format "%%%dd"
                           (length (number-to-string (count-lines (point-min) (point-max)))))
                 linum-format))
        (width 0))
    (run-hooks 'linum-before-numbering-hook)
    (while (and (not (eobp)) (<= (point) limit))
      (let ((text (if (stringp style) (propertize (format style line) 'face 'linum)
                    (funcall style line)))
            (overlay (or (pop linum-available) (make-overlay (point) (point)))))
        (move-overlay overlay (point) (point))
        (overlay-put overlay 'window win)
        (overlay-put overlay 'linum-str text)
        (overlay-put overlay 'before-string
                     (propertize " " 'display `((margin left-margin) ,text)))
        (push overlay linum-overlays)
        (setq width (max width (string-width text))
              line (1+ line)))
      (forward-line))
    (set-window-margins win width (cdr (window-margins win)))))

(defvar linum-mode)

(defun linum-update (buffer)
  "Number the lines of BUFFER in every window that shows it."
  (with-current-buffer buffer
    (when linum-mode
      (setq linum-available linum-overlays
            linum-overlays nil)
      (save-excursion (mapc #'linum-update-window (get-buffer-window-list buffer nil 'visible)))
      (mapc #'delete-overlay linum-available)
      (setq linum-available nil))))

(defun linum-update-current (&rest _)
  "Number the lines of the current buffer."
  (linum-update (current-buffer)))

(defun linum-delete-overlays ()
  "Take this buffer's line numbers and their margin away."
  (mapc #'delete-overlay linum-overlays)
  (setq linum-overlays nil)
  (dolist (window (get-buffer-window-list nil nil t))
    (set-window-margins window 0 (cdr (window-margins window)))))

;;;###autoload
(define-minor-mode linum-mode
  "Show line numbers in the left margin."
  :lighter ""
  (dolist (hook '(post-command-hook window-scroll-functions window-configuration-change-hook))
    (if linum-mode
        (add-hook hook #'linum-update-current nil t)
      (remove-hook hook #'linum-update-current t)))
  (add-hook 'change-major-mode-hook #'linum-delete-overlays nil t)
  (if linum-mode (linum-update-current) (linum-delete-overlays)))

(defun linum-on ()
  "Turn on `linum-mode', except in the minibuffer."
  (unless (minibufferp) (linum-mode 1)))

;;;###autoload
(define-globalized-minor-mode global-linum-mode linum-mode linum-on)

(provide 'linum)
;;; linum.el ends here
