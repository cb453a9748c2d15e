;;; text-property-search.el --- Searching for text by its properties  -*- lexical-binding: t -*-

;;; Commentary:

;; The two searches are mirror images, and share one implementation in which
;; DIRECTION is 1 or -1.

;;; Code:

(eval-when-compile (require 'cl-lib))

(cl-defstruct prop-match
  "A stretch of text found by its properties."
  beginning end value)

(defun text-property--match-p (value prop-value predicate)
  "Return non-nil if PROP-VALUE is what VALUE and PREDICATE ask for."
  (cond ((eq predicate t) (equal value prop-value))
        ((null predicate) (not (equal value prop-value)))
        (t (funcall predicate value prop-value))))

(defun text-property-search--find (direction property value predicate not-current)
  "Search in DIRECTION; see `text-property-search-forward' for the other arguments.
They are PROPERTY, VALUE, PREDICATE and NOT-CURRENT."
  (let* ((forward (> direction 0))
         (edge (if forward (point-max) (point-min)))
         (value-at (lambda (at) (get-text-property (if forward at (1- at)) property)))
         (matches (lambda (at) (text-property--match-p value (funcall value-at at) predicate)))
         (step (lambda (at)
                 (funcall (if forward
                              #'next-single-property-change
                            #'previous-single-property-change)
                          at property nil edge)))
         (near (point)))
    (when (and not-current (/= near edge))
      (setq near (funcall step near)))
    (while (and (/= near edge) (not (funcall matches near)))
      (setq near (funcall step near)))
    (unless (= near edge)
      (let ((far (funcall step near)))
        ;; All the text that differs from a given VALUE is one match.
        (while (and value (not predicate) (/= far edge) (funcall matches far))
          (setq far (funcall step far)))
        (goto-char far)
        (make-prop-match :beginning (min near far) :end (max near far)
                         :value (funcall value-at near))))))

(defun text-property-search--read-property ()
  "Return a list of a property name read in the minibuffer."
  (list (intern (completing-read "Search for property: " obarray))))

;;;###autoload
(defun text-property-search-forward (property &optional value predicate not-current)
  "Move to the end of the next text whose PROPERTY matches VALUE.
Return it as a `prop-match', or nil without moving.  PREDICATE gets VALUE and
the property's value; t stands for `equal', and nil for its opposite.
With NOT-CURRENT, the text at point is not a match."
  (interactive (text-property-search--read-property))
  (text-property-search--find 1 property value predicate not-current))

;;;###autoload
(defun text-property-search-backward (property &optional value predicate not-current)
  "Move to the start of the previous text whose PROPERTY matches VALUE.
PREDICATE, NOT-CURRENT and the result are as for `text-property-search-forward'."
  (interactive (text-property-search--read-property))
  (text-property-search--find -1 property value predicate not-current))

(provide 'text-property-search)
;;; text-property-search.el ends here
