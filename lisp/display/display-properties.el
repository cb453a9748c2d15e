;;; display-properties.el --- The specs in `display' properties  -*- lexical-binding: t -*-

;;; Commentary:

;; A `display' property holds one spec, such as (height 2), or a list or vector of them.

;;; Code:

(defun display-properties--specs (value)
  "A list of the specs in VALUE, a `display' property."
  (cond ((vectorp value) (append value nil))
        ((or (null value) (and (consp (car-safe value)) (not (eq (caar value) 'margin)))) value)
        (t (list value))))

;;;###autoload
(defun get-display-property (position prop &optional object properties)
  "The value of the spec PROP in the `display' property at POSITION of OBJECT.
If PROPERTIES is non-nil, look in that instead."
  (cadr (assq prop (display-properties--specs
                    (or properties (get-char-property position 'display object))))))

;;;###autoload
(defun add-display-text-property (start end prop value &optional object)
  "Add the spec (PROP VALUE) to the `display' property from START to END of OBJECT.
Specs of other kinds are kept."
  (while (< start end)
    (let* ((next (next-single-property-change start 'display object end))
           (old (get-text-property start 'display object))
           (specs (cons (list prop value)
                        (seq-remove (lambda (spec) (eq (car-safe spec) prop))
                                    (display-properties--specs old)))))
      (put-text-property start next 'display
                         (cond ((vectorp old) (vconcat specs)) (old specs) (t (car specs)))
                         object)
      (setq start next))))

(provide 'display-properties)
;;; display-properties.el ends here
