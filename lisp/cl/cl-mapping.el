;;; cl-mapping.el --- Mapping over several sequences  -*- lexical-binding: t -*-

;;; Commentary:

;; Each of these stops at the end of the shortest sequence.

;;; Code:

(defun cl--as-list (sequence)
  "Return the elements of SEQUENCE as a list, which may be SEQUENCE itself."
  (if (listp sequence) sequence (append sequence nil)))

(defmacro cl-mapping--walk (function sequence more part &rest body)
  "Call FUNCTION on the PART of each tail of SEQUENCE and of the sequences MORE.
After each call evaluate BODY with `result' bound; stop if its value is non-nil, and
return that.  One and two sequences get loops of their own, which need no `apply'."
  (declare (indent 4))
  (let ((loop (lambda (test call step)
                `(while (and ,test (not (setq stop (let ((result ,call)) ,@body)))) ,step))))
    `(let ((first (cl--as-list ,sequence))
           (others (and ,more (mapcar #'cl--as-list ,more)))
           (stop nil))
       (cond ((null others) ,(funcall loop 'first `(funcall ,function (,part first)) '(pop first)))
             ((null (cdr others))
              (let ((second (car others)))
                ,(funcall loop '(and first second)
                          `(funcall ,function (,part first) (,part second))
                          '(setq first (cdr first) second (cdr second)))))
             (t ,(funcall loop '(and first (not (memq nil others)))
                          `(apply ,function (,part first) (mapcar #',part others))
                          '(setq first (cdr first) others (mapcar #'cdr others)))))
       stop)))

;;;###autoload
(defun cl-mapcar (function sequence &rest more)
  "Return the list of results of FUNCTION on the elements of SEQUENCE and MORE."
  (let (results)
    (cl-mapping--walk function sequence more car (push result results) nil)
    (nreverse results)))

;;;###autoload
(defun cl-map (type function sequence &rest more)
  "Like `cl-mapcar' with FUNCTION, SEQUENCE and MORE, but return a sequence of TYPE."
  (let ((results (apply #'cl-mapcar function sequence more)))
    (and type (cl-coerce results type))))

;;;###autoload
(defun cl-mapc (function sequence &rest more)
  "Call FUNCTION on the elements of SEQUENCE and MORE, and return SEQUENCE."
  (cl-mapping--walk function sequence more car nil)
  sequence)

;;;###autoload
(defun cl-mapcan (function sequence &rest more)
  "Like `cl-mapcar' with FUNCTION, SEQUENCE and MORE, but `nconc' the results."
  (apply #'nconc (apply #'cl-mapcar function sequence more)))

;;;###autoload
(defun cl-maplist (function list &rest more)
  "Return the list of results of FUNCTION on the tails of LIST and MORE."
  (let (results)
    (cl-mapping--walk function list more identity (push result results) nil)
    (nreverse results)))

;;;###autoload
(defun cl-mapl (function list &rest more)
  "Call FUNCTION on the tails of LIST and MORE, and return LIST."
  (cl-mapping--walk function list more identity nil)
  list)

;;;###autoload
(defun cl-mapcon (function list &rest more)
  "Like `cl-maplist' with FUNCTION, LIST and MORE, but `nconc' the results."
  (apply #'nconc (apply #'cl-maplist function list more)))

;;;###autoload
(defun cl-some (predicate sequence &rest more)
  "Return the first non-nil result of PREDICATE on the elements of SEQUENCE and MORE."
  (cl-mapping--walk predicate sequence more car result))

;;;###autoload
(defun cl-every (predicate sequence &rest more)
  "Return t if PREDICATE accepts all the elements of SEQUENCE and MORE."
  (not (cl-mapping--walk predicate sequence more car (not result))))

;;;###autoload
(defun cl-notany (predicate sequence &rest more)
  "Return t if PREDICATE accepts none of the elements of SEQUENCE and MORE."
  (not (apply #'cl-some predicate sequence more)))

;;;###autoload
(defun cl-notevery (predicate sequence &rest more)
  "Return t if PREDICATE rejects some element of SEQUENCE and MORE."
  (not (apply #'cl-every predicate sequence more)))

;;;; What `cl-loop' goes through

;;;###autoload
(defun cl--collect-pairs (mapper collection)
  "Return an alist of the one or two arguments that MAPPER gives for COLLECTION."
  (let (pairs)
    (funcall mapper (lambda (key &optional value) (push (cons key value) pairs)) collection)
    (nreverse pairs)))

;;;###autoload
(defun cl--map-keymap-recursively (function keymap &optional prefix)
  "Call FUNCTION with each key sequence of KEYMAP, after PREFIX, and its binding."
  (map-keymap (lambda (event binding)
                (let ((keys (vconcat prefix (list event))))
                  (if (keymapp binding)
                      (cl--map-keymap-recursively function binding keys)
                    (funcall function keys binding))))
              keymap))

;;;###autoload
(defun cl--overlays (buffer from to)
  "Return the overlays of BUFFER between FROM and TO; each may be nil."
  (with-current-buffer (or buffer (current-buffer))
    (overlays-in (or from (point-min)) (or to (point-max)))))

;;;###autoload
(defun cl--intervals (object property from to)
  "Return (START . END) for each run of OBJECT between FROM and TO with one PROPERTY.
With no PROPERTY, a run has all its properties the same."
  (with-current-buffer (if (bufferp object) object (current-buffer))
    (let ((start (or from (if (stringp object) 0 (point-min))))
          (limit (or to (if (stringp object) (length object) (point-max))))
          (runs nil))
      (while (< start limit)
        (push (cons start (setq start (if property
                                          (next-single-property-change start property object limit)
                                        (next-property-change start object limit))))
              runs))
      (nreverse runs))))

(provide 'cl-mapping)
;;; cl-mapping.el ends here
