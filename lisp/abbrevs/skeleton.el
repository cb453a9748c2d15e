;;; skeleton.el --- Templates that ask for their parts  -*- lexical-binding: t -*-

;;; Commentary:

;; A skeleton is (INTERACTOR ELEMENT...); `skeleton-insert' describes the elements.
;; Expressions in one see the variables `str', `v1', `v2', `input' and `help'.

;;; Code:

(defgroup skeleton nil "Templates that ask for their parts." :group 'abbrev)

(defcustom skeleton-pair nil
  "Non-nil if `skeleton-pair-insert-maybe' inserts closing characters."
  :type 'boolean)

(defvar skeleton-transformation-function #'identity "Function applied to each literal string.")
(defvar skeleton-autowrap t "Non-nil if skeleton commands wrap the active region.")
(defvar skeleton-end-newline t "Non-nil if a skeleton is followed by the end of a line.")
(defvar skeleton-end-hook nil "Hook run at the end of a skeleton's text.")
(defvar skeleton-untabify nil "Non-nil if deleting backward in a skeleton splits tabs.")
(defvar skeleton-further-elements nil "More variables for skeletons, as bindings of `let'.")
(defvar skeleton-positions nil "Where the @ elements of the last skeleton were, last first.")
(defvar skeleton-point nil "Where point will be after the skeleton.")
(defvar skeleton-regions nil "Markers at the ends of the regions yet to be wrapped.")
(defvar skeleton-modified nil "Non-nil if the previous element moved point.")
(defvar skeleton-pair-on-word nil "Non-nil if pairs are inserted before a word too.")
(defvar skeleton-pair-filter-function #'ignore "Function that returns non-nil to stop pairing.")
(defvar skeleton-pair-alist nil "Entries (CHAR ELEMENT...) for what typing CHAR inserts.")

(defvar skeleton-pair-default-alist
  '((?\( _ ?\)) (?\)) (?\[ _ ?\]) (?\]) (?{ _ ?}) (?}) (?< _ ?>) (?>) (?« _ ?») (?») (?` _ ?'))
  "The entries that apply after those of `skeleton-pair-alist'.")

;;;###autoload
(defvar skeleton-filter-function #'identity "Function that may change a skeleton before use.")

;;;###autoload
(defmacro define-skeleton (command documentation &rest skeleton)
  "Define COMMAND, with DOCUMENTATION, to insert SKELETON; see `skeleton-insert'."
  (declare (doc-string 2) (indent defun))
  `(progn
     (put ',command 'no-self-insert t)
     (defun ,command (&optional str arg)
       ,documentation
       (interactive "*P\nP")
       (atomic-change-group (skeleton-proxy-new ',skeleton str arg)))))

;;;###autoload
(defun skeleton-proxy-new (skeleton &optional str arg)
  "Insert SKELETON as a command does.  STR is its first answer, and ARG what to wrap."
  (skeleton-insert (funcall skeleton-filter-function skeleton)
                   (cond (arg (prefix-numeric-value arg))
                         ((and skeleton-autowrap (use-region-p)) (deactivate-mark) -1))
                   (and (stringp str) str))
  t)

(defun skeleton-read (prompt &optional initial-input recursive)
  "Return the answer to PROMPT, a string or an expression, starting from INITIAL-INPUT.
If RECURSIVE, an empty answer ends the subskeleton."
  (let ((answer (cond ((stringp prompt)
                       (read-string (string-replace "%s" "(RET when done)" prompt) initial-input))
                      (t (eval prompt)))))
    (if (and recursive (member answer '(nil ""))) (throw 'skeleton--done nil) answer)))

(defun skeleton--regions (count)
  "Return markers around COUNT words after point, or between -COUNT marks and point."
  (if (> count 0)
      (list (point-marker) (save-excursion (forward-word count) (point-marker)))
    (sort (mapcar #'copy-marker
                  (cons (point) (take (- count) (and (mark t) (cons (mark t) mark-ring))))))))

(defun skeleton--newline (rest)
  "Start a new line, as the element \\n does before the elements REST."
  (cond ((and skeleton-regions (eq (car rest) '_))
         (unless (eolp) (newline))
         (indent-region (point) (car skeleton-regions)))
        ((and (not rest) (eolp)))
        ((eq (car rest) '>) (newline) (indent-according-to-mode))
        (t (newline-and-indent))))

(defun skeleton--element (element rest)
  "Carry out ELEMENT, which the elements REST follow."
  (pcase element
    ((and (pred integerp) (pred (> 0)))
     (if skeleton-untabify (backward-delete-char-untabify (- element)) (delete-char element)))
    ((pred char-or-string-p) (insert (funcall skeleton-transformation-function element)))
    ('n (skeleton--newline rest))
    ('> (if (and skeleton-regions (eq (car rest) '_))
            (indent-region (pos-bol) (car skeleton-regions))
          (indent-according-to-mode)))
    ('_ (cond (skeleton-regions (goto-char (pop skeleton-regions)))
              ((not skeleton-point) (setq skeleton-point (point-marker)))))
    ('- (setq skeleton-point (point-marker)))
    ('@ (push (point) skeleton-positions))
    ((or 'nil 'resume:) nil)
    (`(quote ,form) (eval form))
    (`(,(or (pred stringp) (pred listp)) . ,_) (skeleton--repeat element))
    (_ (skeleton--element (eval element) (or rest '(nil))))))

(defun skeleton--run (skeleton answer recursive)
  "Carry out SKELETON.  ANSWER is its `str', or nil to ask; RECURSIVE as in `skeleton-read'."
  (dlet ((str (or answer `(setq str (skeleton-read ',(car skeleton) input ,recursive))))
         (input nil) (help nil))
    (let ((rest (cdr skeleton)))
      (condition-case failure
          (while rest
            (let ((element (pop rest)) (start (point)))
              (pcase element
                ('& (unless skeleton-modified (pop rest)))
                ('| (when skeleton-modified (pop rest)))
                (_ (skeleton--element element rest)
                   (setq skeleton-modified (/= start (point)))))))
        (quit (if (memq 'resume: rest)
                  (skeleton--run (memq 'resume: rest) answer recursive)
                (signal (car failure) (cdr failure))))))))

(defun skeleton--repeat (skeleton)
  "Carry out the subskeleton SKELETON for each of its strings, or until an answer is empty."
  (cond ((stringp (car-safe (car skeleton)))
         (dolist (answer (car skeleton)) (skeleton--run skeleton answer t)))
        ((not (memq 'str (flatten-tree (cdr skeleton)))) (skeleton--run skeleton nil t))
        (t (let (start)
             (catch 'skeleton--done
               (while t
                 (setq start (point))
                 (skeleton--run skeleton nil t)))
             (delete-region start (point))
             (when-let* ((ending (memq 'resume: skeleton))) (skeleton--run ending "" t))))))

;;;###autoload
(defun skeleton-insert (skeleton &optional regions str)
  "Insert SKELETON, a list (INTERACTOR ELEMENT...), around REGIONS words or -REGIONS regions.
INTERACTOR is a prompt or an expression that gives `str', unless STR does.
An element is a string or character to insert, a negative number of characters to
delete, a subskeleton to repeat, an expression that returns an element, a quoted
expression to run, or one of these:
  \\n  start an indented line          >  indent this line
  _   wrap a region, or leave point    -  leave point here, whatever _ says
  @   note the position                resume:  go on here after a quit
  &   do the next element only if the last moved point;  |  only if it did not"
  (let ((skeleton-regions (and regions (/= regions 0) (skeleton--regions regions)))
        skeleton-point skeleton-modified)
    (when skeleton-regions (goto-char (pop skeleton-regions)))
    (setq skeleton-positions nil)
    (eval `(let (v1 v2 ,@skeleton-further-elements) (skeleton--run ',skeleton ,str nil)))
    (when (and skeleton-end-newline (not (eolp))) (newline-and-indent))
    (run-hooks 'skeleton-end-hook)
    (when skeleton-point (goto-char skeleton-point))))

;;;###autoload
(defun skeleton-pair-insert-maybe (arg)
  "Insert the character typed and its partner, around the region if it is active.
With a prefix ARG, or where a pair is unlikely to be wanted, insert only the one."
  (interactive "*P")
  (let* ((char last-command-event)
         (wrap (and skeleton-autowrap (use-region-p)))
         (entry (or (assq char skeleton-pair-alist) (assq char skeleton-pair-default-alist)
                    (list char '_ char)))
         (skeleton-end-newline nil)
         (skeleton-end-hook nil))
    (if (or arg (not skeleton-pair) (not (characterp char))
            (eq (char-syntax (preceding-char)) ?\\)
            (and (not wrap)
                 (or overwrite-mode (and (not skeleton-pair-on-word) (looking-at-p "\\w"))
                     (funcall skeleton-pair-filter-function))))
        (self-insert-command (prefix-numeric-value arg))
      (skeleton-insert (cons nil entry) (and wrap -1)))))

(provide 'skeleton)
;;; skeleton.el ends here
