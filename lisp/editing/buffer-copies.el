;;; buffer-copies.el --- Copying between buffers, and cloning them  -*- lexical-binding: t -*-

;;; Commentary:

;; A clone is a copy with the same modes and variables; an indirect clone also
;; shares its original's text.

;;; Code:

;;;###autoload
(defvar clone-buffer-hook nil
  "Hook run in the new buffer at the end of `clone-buffer'.")

;;;###autoload
(defun insert-buffer (buffer)
  "Insert the text of BUFFER after point, and put the mark at its end."
  (declare (interactive-only insert-buffer-substring))
  (interactive (progn (barf-if-buffer-read-only)
                      (list (read-buffer "Insert buffer: "
                                         (if (one-window-p)
                                             (other-buffer)
                                           (window-buffer (next-window)))
                                         t))))
  (push-mark (save-excursion (insert-buffer-substring (get-buffer buffer)) (point)))
  nil)

(defun buffer-copies--send (buffer start end function)
  "In BUFFER, made if need be, call FUNCTION on this buffer's text from START to END."
  (let ((text (buffer-substring start end)))
    (with-current-buffer (get-buffer-create buffer)
      (barf-if-buffer-read-only)
      (funcall function text))))

;;;###autoload
(defun append-to-buffer (buffer start end)
  "Insert the text from START to END before point in BUFFER."
  (interactive (list (read-buffer "Append to buffer: " (other-buffer (current-buffer) t))
                     (region-beginning) (region-end)))
  (buffer-copies--send buffer start end
                       (lambda (text)
                         (let ((origin (point)))
                           (insert text)
                           (dolist (window (get-buffer-window-list nil t t))
                             (when (= (window-point window) origin)
                               (set-window-point window (point))))))))

;;;###autoload
(defun prepend-to-buffer (buffer start end)
  "Insert the text from START to END after point in BUFFER."
  (interactive "BPrepend to buffer: \nr")
  (buffer-copies--send buffer start end (lambda (text) (save-excursion (insert text)))))

;;;###autoload
(defun copy-to-buffer (buffer start end)
  "Replace the contents of BUFFER by the text from START to END."
  (interactive "BCopy to buffer: \nr")
  (buffer-copies--send buffer start end
                       (lambda (text) (erase-buffer) (save-excursion (insert text)))))

(defun buffer-copies--name (wanted)
  "Return a free buffer name like WANTED, or like this buffer's."
  (generate-new-buffer-name (replace-regexp-in-string "<[0-9]+>\\'" "" (or wanted (buffer-name)))))

(defun buffer-copies--read-name (prompt)
  "Return a list of a name, read with PROMPT if there is a prefix argument, and t."
  (list (and current-prefix-arg (read-buffer prompt (current-buffer))) t))

;;;###autoload
(defun clone-buffer (&optional newname display-flag)
  "Return a new buffer called NEWNAME with this one's text, modes and variables.
With DISPLAY-FLAG, show it."
  (interactive (buffer-copies--read-name "Name of new cloned buffer: "))
  (when buffer-file-name
    (error "Cannot clone a file-visiting buffer"))
  (when (get major-mode 'no-clone)
    (error "Cannot clone a buffer in %s mode" mode-name))
  (let ((original (current-buffer))
        (bounds (list (point-min) (point-max)))
        (place (point))
        (mark (mark t))
        (modified (buffer-modified-p))
        (mode major-mode)
        (variables (buffer-local-variables))
        (text (without-restriction (buffer-string))))
    (with-current-buffer (get-buffer-create (buffer-copies--name newname))
      (set-buffer-multibyte (buffer-local-value 'enable-multibyte-characters original))
      (insert text)
      (funcall mode)
      (dolist (variable variables)
        (cond ((symbolp variable) (makunbound (make-local-variable variable)))
              ((not (memq (car variable) '(enable-multibyte-characters buffer-undo-list)))
               (set (make-local-variable (car variable)) (cdr variable)))))
      (apply #'narrow-to-region bounds)
      (goto-char place)
      (set-marker (mark-marker) mark)
      (set-buffer-modified-p modified)
      (run-hooks 'clone-buffer-hook)
      (when display-flag
        (pop-to-buffer (current-buffer)))
      (current-buffer))))

;;;###autoload
(defun clone-indirect-buffer (newname display-flag &optional norecord)
  "Return a new buffer called NEWNAME that shares this one's text and starts like it.
With DISPLAY-FLAG, show it; NORECORD is as for `pop-to-buffer'."
  (interactive (buffer-copies--read-name "Name of indirect buffer: "))
  (when (get major-mode 'no-clone-indirect)
    (error "Cannot indirectly clone a buffer in %s mode" mode-name))
  (let ((clone (make-indirect-buffer (current-buffer) (buffer-copies--name newname) t)))
    (when display-flag
      (pop-to-buffer clone nil norecord))
    clone))

;;;###autoload
(defun clone-indirect-buffer-other-window (newname display-flag &optional norecord)
  "Like `clone-indirect-buffer' on NEWNAME, DISPLAY-FLAG and NORECORD, in another window."
  (interactive (buffer-copies--read-name "Name of indirect buffer: "))
  (let ((pop-up-windows t))
    (clone-indirect-buffer newname display-flag norecord)))

;;;###autoload
(defun rename-uniquely ()
  "Give this buffer a similar name that no other buffer has."
  (interactive)
  (rename-buffer (buffer-copies--name nil))
  (force-mode-line-update))

;;;###autoload
(defun kill-current-buffer ()
  "Kill the current buffer; in the minibuffer, leave that instead."
  (interactive)
  (if (minibufferp) (abort-recursive-edit) (kill-buffer (current-buffer))))

;;;###autoload (define-key ctl-x-map "k" 'kill-buffer)
;;;###autoload (define-key ctl-x-4-map "c" 'clone-indirect-buffer-other-window)
;;;###autoload (define-key ctl-x-x-map "i" 'insert-buffer)
;;;###autoload (define-key ctl-x-x-map "n" 'clone-buffer)
;;;###autoload (define-key ctl-x-x-map "r" 'rename-buffer)
;;;###autoload (define-key ctl-x-x-map "u" 'rename-uniquely)

(provide 'buffer-copies)
;;; buffer-copies.el ends here
