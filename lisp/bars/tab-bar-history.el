;;; tab-bar-history.el --- Back and forward through a tab's layouts  -*- lexical-binding: t -*-

;;; Commentary:

;; Each tab keeps its earlier layouts under `history-back', the present one first, and
;; those it has gone back from under `history-forward'.

;;; Code:

(require 'tab-bar)
(require 'winner)

(defcustom tab-bar-history-limit 10
  "The most layouts that one tab remembers."
  :type 'natnum
  :group 'tab-bar)

(defun tab-bar-history--record ()
  "Note the layout of the current tab."
  (when (winner--settled-p)
    (let* ((tab (tab-bar--current-tab-find))
           (layout (winner--layout))
           (history (alist-get 'history-back tab)))
      (if (equal (car layout) (caar history))
          (setcar history layout)
        (setf (alist-get 'history-back (cdr tab))
              (ntake (1+ tab-bar-history-limit) (cons layout history)))
        (setf (alist-get 'history-forward (cdr tab)) nil)))))

;;;###autoload
(defun tab-bar-history-back ()
  "Go back to the previous window layout of the current tab."
  (interactive)
  (let ((tab (tab-bar--current-tab-find)))
    (if (null (cdr (alist-get 'history-back tab)))
        (message "No more tab back history")
      (push (pop (alist-get 'history-back (cdr tab))) (alist-get 'history-forward (cdr tab)))
      (winner--restore (car (alist-get 'history-back tab))))))

;;;###autoload
(defun tab-bar-history-forward ()
  "Undo `tab-bar-history-back'."
  (interactive)
  (let ((tab (tab-bar--current-tab-find)))
    (if (null (alist-get 'history-forward tab))
        (message "No more tab forward history")
      (push (pop (alist-get 'history-forward (cdr tab))) (alist-get 'history-back (cdr tab)))
      (winner--restore (car (alist-get 'history-back tab))))))

(defvar-keymap tab-bar-history-mode-map
  :doc "Keymap of `tab-bar-history-mode'."
  "C-c <left>" #'tab-bar-history-back
  "C-c <right>" #'tab-bar-history-forward)

;;;###autoload
(define-minor-mode tab-bar-history-mode
  "Remember the window layouts of each tab, for \\[tab-bar-history-back]."
  :global t
  :group 'tab-bar
  (if (not tab-bar-history-mode)
      (remove-hook 'post-command-hook #'tab-bar-history--record)
    (add-hook 'post-command-hook #'tab-bar-history--record)
    (tab-bar-history--record)))

(provide 'tab-bar-history)
;;; tab-bar-history.el ends here
