;;; mule-util.el --- Alists nested by the elements of a key  -*- lexical-binding: t -*-

;;; Commentary:

;; A nested alist is (ENTRY . BRANCHES), where each branch is (KEY-ELEMENT . NESTED-ALIST).
;; Programs also require this feature for `truncate-string-to-width', which is always there.

;;; Code:

;;;###autoload
(defun nested-alist-p (object)
  "Return t if OBJECT could be a nested alist."
  (and (consp object) (listp (cdr object))))

;;;###autoload
(defun set-nested-alist (keys entry alist &optional length branches)
  "Store ENTRY in the nested ALIST under the sequence KEYS, or its first LENGTH elements.
BRANCHES, if non-nil, become the branches there."
  (dolist (key (take (or length (length keys)) (append keys nil)))
    (unless (nested-alist-p alist)
      (error "Keyseq %s is too long for this nested alist" keys))
    (unless (assoc key (cdr alist))
      (setcdr alist (cons (list key t) (cdr alist))))
    (setq alist (cdr (assoc key (cdr alist)))))
  (setcar alist entry)
  (and branches (setcdr (last alist) branches)))

;;;###autoload
(defun lookup-nested-alist (keys alist &optional length start nil-for-too-long)
  "Return the part of the nested ALIST under the elements of KEYS from START up to LENGTH.
If they lead nowhere, return how many of them do, or nil if NIL-FOR-TOO-LONG."
  (unless (nested-alist-p alist)
    (error "Invalid argument %s" alist))
  (let ((index (or start 0)))
    (while (and alist (< index (or length (length keys))))
      (when (setq alist (cdr (assoc (elt keys index) (cdr alist))))
        (setq index (1+ index))))
    (or alist (and (not nil-for-too-long) index))))

(provide 'mule-util)
;;; mule-util.el ends here
