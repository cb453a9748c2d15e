;;; cl-print.el --- Printing that types can extend  -*- lexical-binding: t -*-

;;; Code:

(require 'cl-lib)
(require 'cl-classes)
(require 'cl-generic)

(defvar cl-print--ancestors nil
  "The objects being printed, innermost first.")

(defvar cl-print-string-length nil
  "The length to which strings are cut, or nil.")

(defvar cl-print-readably nil
  "Non-nil means print as `prin1' does, so that the text can be read back.")

;;;###autoload
(cl-defgeneric cl-print-object (object stream)
  "Print OBJECT to STREAM for people to read.  Add a method to change how a type looks."
  (prin1 object stream))

(cl-defmethod cl-print-object :around (object stream)
  (let ((position (cl-position object cl-print--ancestors :test #'eq)))
    (cond ((not (or (consp object) (vectorp object) (recordp object))) (cl-call-next-method))
          (position (princ (format "#%d" (- (length cl-print--ancestors) position 1)) stream))
          ((and print-level (>= (length cl-print--ancestors) print-level)) (princ "..." stream))
          (t (let ((cl-print--ancestors (cons object cl-print--ancestors)))
               (cl-call-next-method))))))

(defun cl-print--items (open items close stream)
  "Print the possibly dotted list ITEMS to STREAM, between the strings OPEN and CLOSE."
  (princ open stream)
  (let ((left (min (safe-length items) (or print-length most-positive-fixnum))) (separator ""))
    (while (> left 0)
      (princ separator stream)
      (cl-print-object (pop items) stream)
      (setq separator " " left (1- left)))
    (cond ((consp items) (princ (concat separator "...") stream))
          (items (princ " . " stream) (cl-print-object items stream))))
  (princ close stream))

(cl-defmethod cl-print-object ((object cons) stream)
  (let ((prefix (and print-quoted (consp (cdr object)) (null (cddr object))
                     (cdr (assq (car object)
                                '((quote . "'")
                                  (function . "#'") (\` . "`") (\, . ",") (\,@ . ",@")))))))
    (if (not prefix)
        (cl-print--items "(" object ")" stream)
      (princ prefix stream)
      (cl-print-object (cadr object) stream))))

(cl-defmethod cl-print-object ((object vector) stream)
  (cl-print--items "[" (append object nil) "]" stream))

(cl-defmethod cl-print-object ((object string) stream)
  (prin1 (if (and cl-print-string-length (length> object cl-print-string-length))
             (concat (substring object 0 cl-print-string-length) "...")
           object)
         stream))

(cl-defmethod cl-print-object ((object cl-structure-object) stream)
  (cl-print--items "#s("
                   (cons (type-of object)
                         (cl-loop for (slot) in (cdr (cl-struct-slot-info (type-of object)))
                                  for index from 1
                                  append (list (intern (format ":%s" slot)) (aref object index))))
                   ")" stream))

;;;###autoload
(defun cl-prin1 (object &optional stream)
  "Print OBJECT to STREAM with `cl-print-object', and return it."
  (if cl-print-readably (prin1 object stream) (cl-print-object object (or stream standard-output)))
  object)

;;;###autoload
(defun cl-prin1-to-string (object)
  "Return the text that `cl-prin1' prints for OBJECT."
  (with-output-to-string (cl-prin1 object)))

;;;###autoload
(defun cl-print-to-string-with-limit (print-function value limit)
  "Return what PRINT-FUNCTION prints for VALUE, abbreviated to about LIMIT characters."
  (let ((print-length (and (natnump limit) (> limit 0) 50))
        (print-level (and (natnump limit) (> limit 0) 8)) text)
    (while (and (setq text (with-output-to-string (funcall print-function value standard-output)))
                print-level (> print-level 2) (length> text limit))
      (setq print-level (1- print-level) print-length (max 3 (/ print-length 2))))
    text))

(provide 'cl-print)
;;; cl-print.el ends here
