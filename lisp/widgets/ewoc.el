;;; ewoc.el --- Showing a list of objects in a buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; An ewoc is a chain of nodes, each with its data and a marker at the start of its text.  The
;; header and the footer are nodes too, and an end node closes the chain.

;;; Code:

(require 'cl-lib)

(cl-defstruct (ewoc--node (:type vector) (:constructor ewoc--make-node (start-marker data)))
  "An element of an ewoc."
  left right data start-marker)

(cl-defstruct (ewoc (:constructor ewoc--make) (:conc-name ewoc--))
  "A list of objects, and the buffer that shows it."
  buffer pretty-printer nosep header footer)

(defalias 'ewoc-data #'ewoc--node-data)
(defalias 'ewoc-location #'ewoc--node-start-marker)
(defalias 'ewoc-buffer #'ewoc--buffer)

(defun ewoc-set-data (node data)
  "Make NODE hold DATA."
  (setf (ewoc--node-data node) data))

(defun ewoc--print (ewoc node)
  "Replace the text of NODE of EWOC by what its data now prints as."
  (with-current-buffer (ewoc--buffer ewoc)
    (let* ((start (marker-position (ewoc-location node)))
           (next (ewoc--node-right node))
           (offset (and (<= start (point)) (< (point) (ewoc-location next)) (- (point) start)))
           (inhibit-read-only t))
      (save-excursion
        (delete-region (goto-char start) (ewoc-location next))
        (funcall (if (memq node (list (ewoc--header ewoc) (ewoc--footer ewoc)))
                     #'insert
                   (ewoc--pretty-printer ewoc))
                 (ewoc-data node))
        (unless (ewoc--nosep ewoc) (insert "\n"))
        (while (and next (= (ewoc-location next) start))
          (set-marker (ewoc-location next) (point))
          (setq next (ewoc--node-right next))))
      (when offset (goto-char (min (+ start offset) (ewoc-location (ewoc--node-right node))))))))

(defun ewoc--link (next data)
  "Return a new node for DATA, put before the node NEXT."
  (let ((node (ewoc--make-node (copy-marker (ewoc-location next)) data))
        (previous (ewoc--node-left next)))
    (when previous (setf (ewoc--node-right previous) node))
    (setf (ewoc--node-left node) previous (ewoc--node-right node) next (ewoc--node-left next)
          node)))

;;;###autoload
(defun ewoc-create (pretty-printer &optional header footer nosep)
  "Return an empty ewoc at point, between the strings HEADER and FOOTER.
PRETTY-PRINTER inserts the text of an object.  Unless NOSEP, a newline follows each."
  (let* ((last (ewoc--link (ewoc--make-node (point-marker) nil) ""))
         (ewoc (ewoc--make :buffer (current-buffer) :pretty-printer pretty-printer :nosep nosep
                           :header (ewoc--link last "") :footer last)))
    (ewoc-set-hf ewoc (or header "") (or footer ""))
    ewoc))

(defun ewoc-set-hf (ewoc header footer)
  "Give EWOC the strings HEADER and FOOTER."
  (ewoc-set-data (ewoc--header ewoc) header)
  (ewoc-set-data (ewoc--footer ewoc) footer)
  (ewoc-invalidate ewoc (ewoc--header ewoc) (ewoc--footer ewoc)))

(defun ewoc-get-hf (ewoc)
  "Return (HEADER . FOOTER) of EWOC."
  (cons (ewoc-data (ewoc--header ewoc)) (ewoc-data (ewoc--footer ewoc))))

(defun ewoc-enter-before (ewoc node data)
  "Add DATA to EWOC before NODE, and return its node."
  (let ((new (ewoc--link node data)))
    (ewoc--print ewoc new)
    new))

(defun ewoc-enter-after (ewoc node data)
  "Add DATA to EWOC after NODE, and return its node."
  (ewoc-enter-before ewoc (ewoc--node-right node) data))

(defun ewoc-enter-first (ewoc data)
  "Add DATA at the start of EWOC, and return its node."
  (ewoc-enter-after ewoc (ewoc--header ewoc) data))

(defun ewoc-enter-last (ewoc data)
  "Add DATA at the end of EWOC, and return its node."
  (ewoc-enter-before ewoc (ewoc--footer ewoc) data))

(defun ewoc-next (ewoc node)
  "Return the node of EWOC after NODE, or nil."
  (and node (not (eq (ewoc--node-right node) (ewoc--footer ewoc))) (ewoc--node-right node)))

(defun ewoc-prev (ewoc node)
  "Return the node of EWOC before NODE, or nil."
  (and node (not (eq (ewoc--node-left node) (ewoc--header ewoc))) (ewoc--node-left node)))

(defun ewoc--nodes (ewoc)
  "Return the nodes of EWOC."
  (cl-loop for node = (ewoc-next ewoc (ewoc--header ewoc)) then (ewoc-next ewoc node)
           while node collect node))

(defun ewoc-nth (ewoc n)
  "Return the Nth node of EWOC, from 0, or from the end if N is negative; or nil."
  (let ((node (if (< n 0) (ewoc--footer ewoc) (ewoc--header ewoc))))
    (dotimes (_ (if (< n 0) (- n) (1+ n)))
      (setq node (if (< n 0) (ewoc-prev ewoc node) (ewoc-next ewoc node))))
    node))

(defun ewoc-invalidate (ewoc &rest nodes)
  "Print NODES of EWOC again."
  (dolist (node nodes) (ewoc--print ewoc node)))

(defun ewoc-refresh (ewoc)
  "Print all of EWOC again."
  (apply #'ewoc-invalidate ewoc (ewoc--nodes ewoc)))

(defun ewoc-delete (ewoc &rest nodes)
  "Take NODES out of EWOC."
  (with-current-buffer (ewoc--buffer ewoc)
    (dolist (node nodes)
      (let ((left (ewoc--node-left node)) (right (ewoc--node-right node)) (inhibit-read-only t))
        (delete-region (ewoc-location node) (ewoc-location right))
        (set-marker (ewoc-location node) nil)
        (setf (ewoc--node-right left) right (ewoc--node-left right) left)))))

(defun ewoc-map (map-function ewoc &rest args)
  "Call MAP-FUNCTION on each object of EWOC and ARGS; print again those it returns non-nil for."
  (dolist (node (ewoc--nodes ewoc))
    (when (apply map-function (ewoc-data node) args) (ewoc--print ewoc node))))

(defun ewoc-filter (ewoc predicate &rest args)
  "Keep only the objects of EWOC for which PREDICATE, given them and ARGS, holds."
  (dolist (node (ewoc--nodes ewoc))
    (unless (apply predicate (ewoc-data node) args) (ewoc-delete ewoc node))))

(defun ewoc-collect (ewoc predicate &rest args)
  "Return the objects of EWOC for which PREDICATE, given them and ARGS, holds."
  (seq-filter (lambda (data) (apply predicate data args)) (mapcar #'ewoc-data (ewoc--nodes ewoc))))

(defun ewoc-locate (ewoc &optional pos guess)
  "Return the node of EWOC at or nearest to POS, or point; look from the node GUESS."
  (let ((pos (or pos (with-current-buffer (ewoc--buffer ewoc) (point))))
        (node (if (and guess pos (<= (ewoc-location guess) pos)) guess (ewoc-nth ewoc 0))))
    (while (and (ewoc-next ewoc node) (<= (ewoc-location (ewoc-next ewoc node)) pos))
      (setq node (ewoc-next ewoc node)))
    node))

(defun ewoc-goto-node (_ewoc node)
  "Move to the start of NODE."
  (goto-char (ewoc-location node))
  node)

(defun ewoc-goto-next (ewoc arg)
  "Move ARG nodes forward in EWOC, and return that node."
  (let ((node (ewoc-locate ewoc)))
    (dotimes (_ arg) (setq node (ewoc-next ewoc node)))
    (ewoc-goto-node ewoc (or node (error "No next")))))

(defun ewoc-goto-prev (ewoc arg)
  "Move ARG nodes back in EWOC, at most to the first, and return that node."
  (when-let* ((node (ewoc-locate ewoc)))
    (dotimes (_ (if (>= (point) (ewoc-location (ewoc--footer ewoc))) (1- arg) arg))
      (setq node (or (ewoc-prev ewoc node) node)))
    (ewoc-goto-node ewoc node)))

(provide 'ewoc)
;;; ewoc.el ends here
