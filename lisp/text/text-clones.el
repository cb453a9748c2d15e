;;; text-clones.el --- Pieces of text that are kept identical  -*- lexical-binding: t -*-

;;; Commentary:

;; Each clone is an overlay whose `text-clones' property lists them all.

;;; Code:

(defun text-clones--copy-change (source after &rest _)
  "Once the text of the overlay SOURCE has changed, AFTER, give it to its clones."
  (when (and after (not undo-in-progress) (overlay-buffer source))
    (let ((syntax (overlay-get source 'text-clone-syntax)))
      (save-excursion
        (save-match-data
          (when syntax
            (goto-char (overlay-start source))
            (if (re-search-forward syntax (overlay-end source) t)
                (move-overlay source (match-beginning 0) (match-end 0))
              (mapc #'delete-overlay (overlay-get source 'text-clones))))
          (dolist (clone (overlay-get source 'text-clones))
            (when (and (overlay-buffer clone) (not (eq clone source)))
              (text-clones--set-text clone (buffer-substring (overlay-start source)
                                                             (overlay-end source))))))))))

(defun text-clones--set-text (clone text)
  "Make TEXT the text of the overlay CLONE."
  (let ((start (overlay-start clone))
        (end (overlay-end clone)))
    (goto-char end)
    (insert text)
    (move-overlay clone end (point))
    (delete-region start end)))

;;;###autoload
(defun text-clone-create (start end &optional spreadp syntax)
  "Keep the text from START to END and its copy at point identical from now on.
With SPREADP, text inserted at their edges joins them.  They shrink to the part
that matches the regexp SYNTAX, and end if none does."
  (let ((clones (mapcar (lambda (from)
                          (make-overlay from (+ from (- end start)) nil (not spreadp) spreadp))
                        (list start (point)))))
    (dolist (clone clones)
      (dolist (hook (cons 'modification-hooks
                          (and spreadp '(insert-in-front-hooks insert-behind-hooks))))
        (overlay-put clone hook (list #'text-clones--copy-change)))
      (overlay-put clone 'evaporate t)
      (overlay-put clone 'text-clone-syntax syntax)
      (overlay-put clone 'text-clones clones))))

(provide 'text-clones)
;;; text-clones.el ends here
