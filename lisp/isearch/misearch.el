;;; misearch.el --- One search through several buffers  -*- lexical-binding: t -*-

;;; Commentary:

;; When a search fails and is repeated, it goes on in the next buffer that has a match.

;;; Code:

(defvar multi-isearch-buffer-list nil "The buffers being searched, or the names of files.")
(defvar multi-isearch--saved nil "The settings of isearch that this search replaced.")

(defun multi-isearch--buffer (place)
  "Return the buffer for PLACE, a buffer or the name of a file."
  (if (stringp place) (find-file-noselect place) place))

(defun multi-isearch--remaining ()
  "Return the places after the current buffer, in the direction of the search."
  (cdr (seq-drop-while (lambda (place)
                         (not (eq (if (stringp place) (get-file-buffer place) place)
                                  (current-buffer))))
                       (if isearch-forward multi-isearch-buffer-list
                         (reverse multi-isearch-buffer-list)))))

(defun multi-isearch--to-edge ()
  "Move to the end of the buffer that the search starts from."
  (goto-char (if isearch-forward (point-min) (point-max))))

(defun multi-isearch-search-fun ()
  "Return a function that searches this buffer and, without a bound, those after it."
  (let ((search (isearch-search-fun-default)))
    (lambda (string bound noerror)
      (or (funcall search string bound t)
          (and (not bound)
               (seq-some (lambda (place)
                           (with-current-buffer (multi-isearch--buffer place)
                             (save-excursion
                               (multi-isearch--to-edge)
                               (and (funcall search string nil t) (point-marker)))))
                         (seq-filter (lambda (place) (or (stringp place) (buffer-live-p place)))
                                     (multi-isearch--remaining))))
          (and (not noerror) (signal 'search-failed (list string)))))))

(defun multi-isearch-wrap ()
  "Go back to the first buffer of the search."
  (switch-to-buffer (multi-isearch--buffer (car (if isearch-forward multi-isearch-buffer-list
                                                  (last multi-isearch-buffer-list)))))
  (multi-isearch--to-edge))

(defun multi-isearch-push-state ()
  "Return a function that goes back to the current buffer."
  (let ((buffer (current-buffer)))
    (lambda (_state) (switch-to-buffer buffer))))

(defun multi-isearch-end ()
  "Make later searches ordinary ones again."
  (unless (bound-and-true-p isearch-suspended)
    (remove-hook 'isearch-mode-end-hook #'multi-isearch-end)
    (pcase-dolist (`(,variable . ,value) multi-isearch--saved) (set-default variable value))
    (setq multi-isearch--saved nil)))

(defun multi-isearch--start (places regexp)
  "Start to search PLACES, which are buffers or names of files, for a REGEXP or not."
  (unless places (user-error "Nothing to search"))
  (setq multi-isearch-buffer-list places)
  (let ((isearch-forward t)) (multi-isearch-wrap))
  (pcase-dolist (`(,variable . ,value) '((isearch-search-fun-function . multi-isearch-search-fun)
                                         (isearch-wrap-function . multi-isearch-wrap)
                                         (isearch-push-state-function . multi-isearch-push-state)))
    (push (cons variable (default-value variable)) multi-isearch--saved)
    (set-default variable value))
  (add-hook 'isearch-mode-end-hook #'multi-isearch-end)
  (isearch-mode t regexp))

(defun multi-isearch-read-buffers ()
  "Read names of buffers until an empty one, or with a prefix a regexp; return the buffers."
  (if current-prefix-arg
      (match-buffers (read-regexp "Search in buffers whose names match regexp"))
    (let ((names (list (read-buffer "First buffer to search: " (current-buffer) t))))
      (while (not (equal (car names) ""))
        (push (read-buffer "Next buffer to search (RET to end): " nil t) names))
      (nreverse (cdr names)))))

(defun multi-isearch-read-files ()
  "Read a file name with wildcards, and return the files that match it."
  (file-expand-wildcards (read-file-name "Search in files (wildcard): ") t))

;;;###autoload
(defun multi-isearch-buffers (buffers)
  "Search BUFFERS, one after another, as you type."
  (interactive (list (multi-isearch-read-buffers)))
  (multi-isearch--start (mapcar #'get-buffer buffers) nil))

;;;###autoload
(defun multi-isearch-buffers-regexp (buffers)
  "Search BUFFERS, one after another, for a regexp as you type."
  (interactive (list (multi-isearch-read-buffers)))
  (multi-isearch--start (mapcar #'get-buffer buffers) t))

;;;###autoload
(defun multi-isearch-files (files)
  "Search FILES, one after another, as you type."
  (interactive (list (multi-isearch-read-files)))
  (multi-isearch--start (mapcar #'expand-file-name files) nil))

;;;###autoload
(defun multi-isearch-files-regexp (files)
  "Search FILES, one after another, for a regexp as you type."
  (interactive (list (multi-isearch-read-files)))
  (multi-isearch--start (mapcar #'expand-file-name files) t))

(provide 'misearch)
;;; misearch.el ends here
