;;; ibuffer.el --- A list of buffers that can be filtered and grouped  -*- lexical-binding: t -*-

;;; Commentary:

;; The mode, its marks, and the operations on marked buffers.

;;; Code:

(require 'ibuf-ext)

(defcustom ibuffer-expert nil "Non-nil to operate without asking." :type 'boolean :group 'ibuffer)
(defcustom ibuffer-use-other-window nil
  "Non-nil to list elsewhere." :type 'boolean :group 'ibuffer)

(defvar ibuffer-hook nil "Hook run by the command `ibuffer'.")

(defvar-keymap ibuffer-mode-map
  :doc "The keys of the list of buffers."
  "n" #'ibuffer-forward-line "SPC" #'ibuffer-forward-line "p" #'ibuffer-backward-line
  "j" #'ibuffer-jump-to-buffer "g" #'ibuffer-update "`" #'ibuffer-switch-format
  "RET" #'ibuffer-visit-buffer "e" #'ibuffer-visit-buffer "f" #'ibuffer-visit-buffer
  "o" #'ibuffer-visit-buffer-other-window "C-o" #'ibuffer-visit-buffer-other-window-noselect
  "m" #'ibuffer-mark-forward "u" #'ibuffer-unmark-forward "DEL" #'ibuffer-unmark-backward
  "d" #'ibuffer-mark-for-delete "t" #'ibuffer-toggle-marks "U" #'ibuffer-unmark-all-marks
  "% n" #'ibuffer-mark-by-name-regexp "* u" #'ibuffer-mark-unsaved-buffers
  "x" #'ibuffer-do-kill-on-deletion-marks "D" #'ibuffer-do-delete "S" #'ibuffer-do-save
  "V" #'ibuffer-do-revert "T" #'ibuffer-do-toggle-read-only "E" #'ibuffer-do-eval
  "O" #'ibuffer-do-occur "," #'ibuffer-toggle-sorting-mode "s i" #'ibuffer-invert-sorting
  "s a" #'ibuffer-do-sort-by-alphabetic "s v" #'ibuffer-do-sort-by-recency
  "s s" #'ibuffer-do-sort-by-size "s m" #'ibuffer-do-sort-by-major-mode
  "s f" #'ibuffer-do-sort-by-filename/process
  "/ RET" #'ibuffer-filter-by-mode "/ m" #'ibuffer-filter-by-used-mode
  "/ M" #'ibuffer-filter-by-derived-mode "/ n" #'ibuffer-filter-by-name
  "/ *" #'ibuffer-filter-by-starred-name "/ f" #'ibuffer-filter-by-filename
  "/ ." #'ibuffer-filter-by-file-extension "/ F" #'ibuffer-filter-by-directory
  "/ >" #'ibuffer-filter-by-size-gt "/ <" #'ibuffer-filter-by-size-lt
  "/ i" #'ibuffer-filter-by-modified "/ v" #'ibuffer-filter-by-visiting-file
  "/ E" #'ibuffer-filter-by-process "/ c" #'ibuffer-filter-by-content
  "/ e" #'ibuffer-filter-by-predicate "/ p" #'ibuffer-pop-filter "/ /" #'ibuffer-filter-disable
  "/ !" #'ibuffer-negate-filter "/ |" #'ibuffer-or-filter "/ g" #'ibuffer-filters-to-filter-group
  "/ \\" #'ibuffer-clear-filter-groups "/ R" #'ibuffer-switch-to-saved-filter-groups)

(defun ibuffer--status ()
  (format " by %s%s" ibuffer-sorting-mode
          (mapconcat (lambda (filter) (format " %S" filter)) ibuffer-filtering-qualifiers)))

(define-derived-mode ibuffer-mode special-mode "IBuffer"
  "The mode of the list of buffers."
  (setq truncate-lines t
        buffer-undo-list t
        ibuffer-sorting-mode ibuffer-default-sorting-mode
        mode-line-process '(:eval (ibuffer--status)))
  (setq-local revert-buffer-function #'ibuffer-update))

;;;###autoload
(defun ibuffer (&optional other-window-p name qualifiers noselect _shrink filter-groups formats)
  "List the buffers in the buffer NAME, in another window if OTHER-WINDOW-P.
QUALIFIERS, FILTER-GROUPS and FORMATS set the list up.  NOSELECT means only show it."
  (interactive "P")
  (with-current-buffer (get-buffer-create (or name "*Ibuffer*"))
    (unless (derived-mode-p 'ibuffer-mode) (ibuffer-mode))
    (when qualifiers (setq ibuffer-filtering-qualifiers qualifiers))
    (when filter-groups (setq ibuffer-filter-groups filter-groups))
    (when formats (setq-local ibuffer-formats formats))
    (ibuffer-update nil)
    (run-hooks 'ibuffer-hook))
  (funcall (cond (noselect #'display-buffer)
                 ((or other-window-p ibuffer-use-other-window) #'switch-to-buffer-other-window)
                 (t #'switch-to-buffer))
           (or name "*Ibuffer*")))

;;;###autoload
(defun ibuffer-other-window ()
  "List the buffers in another window."
  (interactive)
  (ibuffer t))

(defun ibuffer-switch-format ()
  "Go on to the next of `ibuffer-formats'."
  (interactive)
  (setq ibuffer-current-format (% (1+ ibuffer-current-format) (length ibuffer-formats)))
  (ibuffer-update nil t))

;;;; Moving and visiting

(defun ibuffer-forward-line (&optional arg)
  "Move down ARG buffers or headings, going round at the ends."
  (interactive "p")
  (let* ((lines (save-excursion
                  (goto-char (point-min))
                  (cl-loop until (eobp)
                           when (or (ibuffer-current-buffer)
                                    (get-text-property (point) 'ibuffer-filter-group-name))
                           collect (point)
                           do (forward-line))))
         (index (1- (seq-count (lambda (start) (<= start (point))) lines))))
    (when lines
      (goto-char (nth (mod (+ index (or arg 1)) (length lines)) lines))
      (ibuffer--go-to-name))))

(defun ibuffer-backward-line (&optional arg)
  "Move up ARG buffers or headings."
  (interactive "p")
  (ibuffer-forward-line (- (or arg 1))))

(defun ibuffer-jump-to-buffer (name)
  "Move to the line of the buffer NAME."
  (interactive "bJump to buffer: ")
  (goto-char (or (save-excursion (ibuffer--go-to-buffer (get-buffer name)))
                 (error "No buffer with name %s" name))))

(defun ibuffer-visit-buffer (&optional single)
  "Switch to the buffer on this line, alone in the frame if SINGLE; or fold a group."
  (interactive "P")
  (if (get-text-property (pos-bol) 'ibuffer-filter-group-name)
      (ibuffer-toggle-filter-group)
    (switch-to-buffer (ibuffer-current-buffer t))
    (when single (delete-other-windows))))

(defun ibuffer-visit-buffer-other-window ()
  "Switch to the buffer on this line in another window."
  (interactive)
  (switch-to-buffer-other-window (ibuffer-current-buffer t)))

(defun ibuffer-visit-buffer-other-window-noselect ()
  "Show the buffer on this line in another window."
  (interactive)
  (display-buffer (ibuffer-current-buffer t) t))

;;;; Marks

(defun ibuffer--mark-lines (mark count)
  "Give MARK to COUNT lines from this one down, or up from the one before."
  (dotimes (_ (abs count))
    (when (< count 0) (ibuffer-backward-line))
    (ibuffer-awhen (ibuffer-current-buffer) (setf (alist-get it ibuffer--marks) mark))
    (when (> count 0) (ibuffer-forward-line)))
  (ibuffer-update nil t))

(defun ibuffer--remark (function)
  "Give each listed buffer the mark that FUNCTION returns for it and its present mark."
  (pcase-dolist (`(,buffer . ,mark) (ibuffer-current-state-list))
    (setf (alist-get buffer ibuffer--marks) (funcall function buffer mark)))
  (ibuffer-update nil t))

(defun ibuffer-mark-forward (count)
  "Mark COUNT buffers."
  (interactive "p")
  (ibuffer--mark-lines ibuffer-marked-char count))

(defun ibuffer-mark-for-delete (count)
  "Flag COUNT buffers to be killed."
  (interactive "p")
  (ibuffer--mark-lines ibuffer-deletion-char count))

(defun ibuffer-unmark-forward (count)
  "Unmark COUNT buffers."
  (interactive "p")
  (ibuffer--mark-lines ?\s count))

(defun ibuffer-unmark-backward (count)
  "Unmark the COUNT buffers above."
  (interactive "p")
  (ibuffer--mark-lines ?\s (- count)))

(defun ibuffer-unmark-all-marks ()
  "Unmark every buffer."
  (interactive)
  (ibuffer--remark (lambda (_buffer _mark) ?\s)))

(defun ibuffer-toggle-marks ()
  "Mark the unmarked buffers, and unmark the marked."
  (interactive)
  (ibuffer--remark (lambda (_buffer mark)
                     (cond ((eq mark ?\s) ibuffer-marked-char)
                           ((eq mark ibuffer-marked-char) ?\s)
                           (t mark)))))

(defun ibuffer-mark-on-buffer (func)
  "Mark the buffers that satisfy FUNC."
  (ibuffer--remark (lambda (buffer mark) (if (funcall func buffer) ibuffer-marked-char mark))))

(defun ibuffer-mark-by-name-regexp (regexp)
  "Mark the buffers whose names match REGEXP."
  (interactive "sMark by name (regexp): ")
  (ibuffer-mark-on-buffer (lambda (buffer) (string-match-p regexp (buffer-name buffer)))))

(defun ibuffer-mark-unsaved-buffers ()
  "Mark the buffers with changes that their files lack."
  (interactive)
  (ibuffer-mark-on-buffer (lambda (buffer)
                            (and (buffer-file-name buffer) (buffer-modified-p buffer)))))

(defun ibuffer--buffers-with (mark)
  (seq-keep (lambda (entry) (and (eq (cdr entry) mark) (car entry))) (ibuffer-current-state-list)))

(defun ibuffer-get-marked-buffers ()
  "Return the marked buffers."
  (ibuffer--buffers-with ibuffer-marked-char))

(defun ibuffer-marked-buffer-names ()
  "Return the names of the marked buffers."
  (mapcar #'buffer-name (ibuffer-get-marked-buffers)))

;;;; Operations

(defun ibuffer--operate (function flagged question done)
  "Call FUNCTION on the marked buffers, or the FLAGGED ones, or else this line's.
Ask first with the verb QUESTION unless it is nil, and report with the verb DONE."
  (let ((buffers (or (ibuffer--buffers-with (if flagged ibuffer-deletion-char ibuffer-marked-char))
                     (and (not flagged) (list (ibuffer-current-buffer t))))))
    (when (and buffers
               (or ibuffer-expert (not question)
                   (y-or-n-p (format "Really %s %s? " question
                                     (if (cdr buffers) (format "%d buffers" (length buffers))
                                       (format "buffer %s" (car buffers)))))))
      (let ((count (save-current-buffer (seq-count function buffers))))
        (ibuffer-update nil t)
        (message "Operation finished; %s %d buffer%s" done count (if (= count 1) "" "s"))))))

(define-ibuffer-op save () "Save the marked buffers."
  (:opstring "saved")
  (save-buffer))

(define-ibuffer-op delete () "Kill the marked buffers."
  (:opstring "killed" :active-opstring "kill" :dangerous t :complex t)
  (kill-buffer buf))

(define-ibuffer-op kill-on-deletion-marks () "Kill the flagged buffers."
  (:opstring "killed" :active-opstring "kill" :dangerous t :complex t :mark :deletion)
  (kill-buffer buf))

(define-ibuffer-op revert () "Revert the marked buffers."
  (:opstring "reverted" :active-opstring "revert" :dangerous t)
  (revert-buffer t t))

(define-ibuffer-op toggle-read-only () "Toggle whether the marked buffers can be changed."
  (:opstring "toggled read only status in")
  (read-only-mode 'toggle))

(define-ibuffer-op eval (form) "Evaluate FORM in each marked buffer."
  (:interactive "xEval in buffers (form): " :opstring "evaluated in")
  (eval form t))

(defun ibuffer-do-occur (regexp &optional nlines)
  "List the matches of REGEXP in the marked buffers, with NLINES of context."
  (interactive (occur-read-primary-args))
  (multi-occur (or (ibuffer-get-marked-buffers) (list (ibuffer-current-buffer t))) regexp nlines))

(provide 'ibuffer)
;;; ibuffer.el ends here
