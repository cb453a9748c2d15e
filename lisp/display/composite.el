;;; composite.el --- Showing several characters as one  -*- lexical-binding: t -*-

;;; Commentary:

;; A composition is the text property ((LENGTH . COMPONENTS) . FUNCTION).  It is in force for as
;; long as it covers just LENGTH characters.  Combining characters and emoji sequences need none:
;; redisplay joins those by itself.

;;; Code:

(defconst reference-point-alist
  '((tl . 0) (tc . 1) (tr . 2) (Bl . 3) (Bc . 4) (Br . 5) (bl . 6) (bc . 7) (br . 8)
    (cl . 9) (cc . 10) (cr . 11) (ml . 3) (mc . 10) (mr . 5)
    (top-left . 0) (top-center . 1) (top-right . 2)
    (base-left . 3) (base-center . 4) (base-right . 5)
    (bottom-left . 6) (bottom-center . 7) (bottom-right . 8)
    (center-left . 9) (center-center . 10) (center-right . 11))
  "The points of a glyph that composition rules can name, with their codes.")

;;;###autoload
(defun encode-composition-rule (rule)
  "The integer for RULE, a pair of names from `reference-point-alist'."
  (if (integerp rule)
      rule
    (let ((code (lambda (name)
                  (or (if (integerp name) name (alist-get name reference-point-alist))
                      (error "Invalid composition rule: %S" rule)))))
      (+ (* 12 (funcall code (car rule)))
         (funcall code (if (consp (cdr rule)) (cadr rule) (cdr rule)))))))

(defun composite--property (length components function)
  "The `composition' property for LENGTH characters, with COMPONENTS and FUNCTION."
  (when (or (consp components) (vectorp components))
    (setq components (seq-into (seq-map-indexed (lambda (item index)
                                                  (if (= (% index 2) 1)
                                                      (encode-composition-rule item)
                                                    item))
                                                components)
                               (if (consp components) 'list 'vector))))
  (cons (cons length components) function))

;;;###autoload
(defun compose-region (start end &optional components modification-func)
  "Show the text from START to END as one unit.
COMPONENTS is what to show instead: a character, a string, or a sequence of
characters with rules between them.  MODIFICATION-FUNC is kept in the property."
  (interactive "r")
  (with-silent-modifications
    (put-text-property start end 'composition
                       (composite--property (abs (- end start)) components modification-func))))

;;;###autoload
(defun decompose-region (start end)
  "Show the characters from START to END separately again."
  (interactive "r")
  (with-silent-modifications
    (remove-text-properties start end '(composition nil))))

;;;###autoload
(defun compose-string (string &optional start end components modification-func)
  "Like `compose-region' with COMPONENTS and MODIFICATION-FUNC, from START to END of STRING.
Return STRING."
  (let ((start (or start 0))
        (end (or end (length string))))
    (put-text-property start end 'composition
                       (composite--property (- end start) components modification-func) string)
    string))

;;;###autoload
(defun decompose-string (string)
  "Take the compositions out of STRING, and return it."
  (remove-text-properties 0 (length string) '(composition nil) string)
  string)

;;;###autoload
(defun compose-chars (&rest args)
  "A string of the characters in ARGS, composed by the rules between them if there are any."
  (compose-string (concat (seq-filter #'integerp args)) nil nil
                  (and (seq-some #'consp args) args)))

(defun composite--details (start end string)
  "The list (COMPONENTS RELATIVE-P FUNCTION WIDTH) for the composition from
START to END of STRING."
  (let* ((property (get-text-property start 'composition string))
         (components (or (cdar property)
                         (if string (substring string start end) (buffer-substring start end))))
         (ruled (or (consp components) (vectorp components)))
         (items (if (integerp components) (vector components) (vconcat components))))
    (list items (not ruled) (cdr property) (if ruled 1 (seq-max (seq-map #'char-width items))))))

;;;###autoload
(defun find-composition (pos &optional limit string detail-p)
  "The composition at POS, or the nearest toward LIMIT, as (FROM TO VALID-P); nil if none.
Look in STRING, if that is non-nil.  With DETAIL-P, a valid composition is
described as (FROM TO COMPONENTS RELATIVE-P FUNCTION WIDTH)."
  (let* ((low (if string 0 (point-min)))
         (high (if string (length string) (point-max)))
         (at (cond ((get-text-property pos 'composition string) pos)
                   ((not limit) nil)
                   ((> limit pos)
                    (text-property-not-all pos (min limit high) 'composition nil string))
                   ((= pos limit) nil)
                   ((get-text-property (1- pos) 'composition string) (1- pos))
                   (t (let ((end (previous-single-property-change pos 'composition string limit)))
                        (and (> end limit) (1- end)))))))
    (when at
      (let* ((start (previous-single-property-change (1+ at) 'composition string low))
             (end (next-single-property-change at 'composition string high))
             (valid (eql (car-safe (car-safe (get-text-property at 'composition string)))
                         (- end start))))
        `(,start ,end ,@(if (and valid detail-p)
                            (composite--details start end string)
                          (list valid)))))))

(provide 'composite)
;;; composite.el ends here
