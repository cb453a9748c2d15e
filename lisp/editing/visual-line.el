;;; visual-line.el --- How long lines are shown and edited  -*- lexical-binding: t -*-

;;; Commentary:

;; Truncating, wrapping at words, and editing by screen rows.

;;; Code:

;;;###autoload
(defcustom visual-line-fringe-indicators '(nil nil)
  "The fringe marks for wrapped lines in Visual Line mode; a terminal has none."
  :type '(list symbol symbol)
  :group 'visual-line)

(defvar-keymap visual-line-mode-map
  :doc "The keymap of `visual-line-mode'."
  "<remap> <kill-line>" #'kill-visual-line
  "<remap> <move-beginning-of-line>" #'beginning-of-visual-line
  "<remap> <move-end-of-line>" #'end-of-visual-line)

(defvar-local visual-line--saved-state nil
  "The variables that `visual-line-mode' has changed, as they were before.")

;;;###autoload
(defun kill-visual-line (&optional arg)
  "Kill the rest of this screen row; with ARG, up to the start of the ARGth next."
  (interactive "P")
  (let ((origin (point))
        (takes-newline (and kill-whole-line
                            (save-excursion (= (point) (progn (vertical-motion 0) (point)))))))
    (cond (arg (vertical-motion (prefix-numeric-value arg)))
          ((eobp) (signal 'end-of-buffer nil))
          (t (end-of-visual-line)
             (when (or takes-newline (= (point) origin) (not (eolp)))
               (vertical-motion 1))))
    (kill-region origin (point))))

;;;###autoload
(define-minor-mode visual-line-mode
  "Wrap long lines between words, and make line commands act on screen rows."
  :lighter " Wrap"
  :group 'visual-line
  (buffer-local-restore-state visual-line--saved-state)
  (setq visual-line--saved-state
        (and visual-line-mode
             (buffer-local-set-state line-move-visual t
                                     truncate-partial-width-windows nil
                                     truncate-lines nil
                                     word-wrap t))))

;;;###autoload
(defun turn-on-visual-line-mode ()
  "Turn on `visual-line-mode'."
  (visual-line-mode 1))

;;;###autoload
(define-globalized-minor-mode global-visual-line-mode visual-line-mode turn-on-visual-line-mode
  :group 'visual-line)

(defun visual-line--toggled (value arg)
  "Return whether a switch that is VALUE should be on, given the prefix argument ARG."
  (if arg (> (prefix-numeric-value arg) 0) (not value)))

;;;###autoload
(defun toggle-truncate-lines (&optional arg)
  "Switch between truncating and wrapping long lines; truncate if ARG is positive."
  (interactive "P")
  (setq truncate-lines (visual-line--toggled truncate-lines arg))
  (unless truncate-lines
    (dolist (window (get-buffer-window-list nil nil t))
      (set-window-hscroll window 0)))
  (let ((conflict (and truncate-lines visual-line-mode)))
    (when conflict
      (visual-line-mode -1)
      (setq truncate-lines t))
    (force-mode-line-update)
    (message "Truncate long lines %s%s" (if truncate-lines "enabled" "disabled")
             (if conflict (format-message " and `visual-line-mode' disabled") ""))))

;;;###autoload
(defun toggle-word-wrap (&optional arg)
  "Switch between wrapping at words and at the window's edge; at words if ARG is positive."
  (interactive "P")
  (setq word-wrap (visual-line--toggled word-wrap arg))
  (force-mode-line-update)
  (message "Word wrapping %s" (if word-wrap "enabled" "disabled")))

;;;###autoload
(defun set-selective-display (arg)
  "Hide the lines that are indented by ARG columns or more; without ARG, show all."
  (interactive "P")
  (when (eq selective-display t)
    (error "selective-display already in use for marked lines"))
  (setq selective-display (and arg (prefix-numeric-value arg)))
  (force-mode-line-update)
  (message "selective-display set to %S." selective-display))

;;;###autoload (define-key ctl-x-map "$" 'set-selective-display)
;;;###autoload (define-key ctl-x-x-map "t" 'toggle-truncate-lines)

(provide 'visual-line)
;;; visual-line.el ends here
