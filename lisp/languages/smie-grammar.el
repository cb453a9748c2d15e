;;; smie-grammar.el --- Operator precedence grammars  -*- lexical-binding: t -*-

;;; Commentary:

;; A "prec2" is a hash table from (LEFT . RIGHT), two tokens with at most an operand between
;; them, to <, = or >.  A grammar gives each token two numbers that order the same way: it is
;; a list of (TOKEN LEFT-LEVEL RIGHT-LEVEL), where a side that takes no operand has a list.

;;; Code:

(require 'cl-lib)

(defvar smie-warning-count 0 "How many conflicts have been found in grammars.")

(defun smie-set-prec2tab (table x y val &optional override)
  "Relate token X to token Y by VAL in the prec2 TABLE.  The prec2 OVERRIDE settles a conflict."
  (let* ((pair (cons x y))
         (old (gethash pair table)))
    (cond ((memq old (list nil val)) (puthash pair val table))
          ((and override (gethash pair override)) (puthash pair (gethash pair override) table))
          (t (cl-incf smie-warning-count)
             (display-warning 'smie (format "Conflict: %s %s/%s %s" x old val y))))))

(defun smie-precs->prec2 (precs)
  "The prec2 for PRECS, a list of (ASSOCIATIVITY TOKEN...) from loosest to tightest.
ASSOCIATIVITY is `left', `right', `assoc' or `nonassoc'."
  (let ((table (make-hash-table :test #'equal))
        (looser nil))
    (pcase-dolist (`(,associativity . ,tokens) precs)
      (dolist (token tokens)
        (when-let* ((relation (alist-get associativity '((left . >) (right . <) (assoc . =)))))
          (dolist (peer tokens) (smie-set-prec2tab table token peer relation)))
        (dolist (other looser)
          (smie-set-prec2tab table token other '>)
          (smie-set-prec2tab table other token '<)))
      (setq looser (append tokens looser)))
    table))

(defun smie-merge-prec2s (&rest tables)
  "One prec2 with the relations of all TABLES."
  (let ((merged (make-hash-table :test #'equal)))
    (dolist (table tables merged)
      (maphash (lambda (key value)
                 (if (consp key)
                     (smie-set-prec2tab merged (car key) (cdr key) value)
                   (puthash key (delete-dups (append (gethash key merged) value nil)) merged)))
               table))))

(defun smie--edge-tokens (bnf symbol orient)
  "The tokens that can come first in SYMBOL of BNF, each rule being read as ORIENT returns it."
  (let ((pending (list symbol)) (seen nil) (tokens nil))
    (while pending
      (let ((next (pop pending)))
        (unless (memq next seen)
          (push next seen)
          (dolist (rule (cdr (assq next bnf)))
            (let ((rule (funcall orient rule)))
              (when (and rule (symbolp (car rule))) (push (pop rule) pending))
              (when rule (cl-pushnew (car rule) tokens :test #'equal)))))))
    tokens))

(defun smie--token-roles (rules)
  "Alist from each token of RULES to `opener', `closer' or `neither'."
  (let ((roles nil))
    (dolist (rule rules roles)
      (cl-loop for (item . rest) on rule for first = t then nil
               when (and (stringp item) (cdr rule))
               do (let ((role (cond (first 'opener) (rest 'neither) (t 'closer)))
                        (known (assoc item roles)))
                    (cond ((not known) (push (cons item role) roles))
                          ((not (eq (cdr known) role)) (setcdr known 'neither))))))))

(defun smie--closer-alist (rules)
  "Alist from each token that opens one of RULES to its later tokens, final ones first."
  (let ((final nil) (inner nil))
    (dolist (rule rules)
      (when (stringp (car rule))
        (cl-loop for (item . rest) on (cdr rule)
                 when (stringp item)
                 do (if rest (push (cons (car rule) item) inner)
                      (push (cons (car rule) item) final)))))
    (delete-dups (nconc (nreverse final) inner))))

(defun smie--check-rule (rule bnf)
  "Signal an error unless RULE can be part of the operator grammar BNF."
  (cl-loop for (item next) on rule
           unless (stringp item)
           do (cond ((not (assq item bnf)) (error "Undefined non-terminal: %s" item))
                    ((and next (symbolp next))
                     (error "Adjacent non-terminals: %s %s" item next)))))

(defun smie-bnf->prec2 (bnf &rest resolvers)
  "The prec2 for BNF, a list of (NONTERMINAL RULE...).
A rule is a list of tokens, which are strings, and nonterminals, no two of them adjacent.
RESOLVERS are lists as for `smie-precs->prec2', which settle conflicts."
  (let ((table (make-hash-table :test #'equal))
        (override (apply #'smie-merge-prec2s (mapcar #'smie-precs->prec2 resolvers)))
        (rules (apply #'append (mapcar #'cdr bnf))))
    (cl-flet ((relate (x y relation) (smie-set-prec2tab table x y relation override)))
      (dolist (rule rules)
        (smie--check-rule rule bnf)
        (cl-loop for (item next after) on rule while next
                 do (cond ((symbolp item)
                           (dolist (token (smie--edge-tokens bnf item #'reverse))
                             (relate token next '>)))
                          ((stringp next) (relate item next '=))
                          (t (dolist (token (smie--edge-tokens bnf next #'identity))
                               (relate item token '<))
                             (when after (relate item after '=)))))))
    (puthash :smie-open/close-alist (smie--token-roles rules) table)
    (puthash :smie-closer-alist (smie--closer-alist rules) table)
    table))

(cl-defstruct (smie--side (:constructor smie--side (token)) (:copier nil))
  "One side of TOKEN.  It has the LEVEL of the side SAME, if any, and is under those ABOVE."
  token same above (below 0) used level)

(defun smie--root (side)
  "The side that stands for all those with the level of SIDE."
  (while (smie--side-same side) (setq side (smie--side-same side)))
  side)

(defun smie--number-sides (sides)
  "Give rising levels to SIDES, each after those below it, and return the next free level."
  (let ((level 0))
    (while sides
      (let ((ready (cl-remove-if-not (lambda (side) (zerop (smie--side-below side))) sides)))
        (unless ready
          (error "Can't resolve the precedence cycle among: %s"
                 (mapconcat #'smie--side-token sides " ")))
        (dolist (side ready)
          (setf (smie--side-level side) (cl-incf level))
          (dolist (higher (smie--side-above side)) (cl-decf (smie--side-below higher))))
        (setq sides (cl-remove-if #'smie--side-level sides))))
    (1+ level)))

(defun smie-prec2->grammar (prec2)
  "The grammar, for `smie-setup', whose levels are ordered as PREC2 says."
  (let ((tokens nil) (orders nil))
    (cl-flet ((side (token index)
                (let ((side (nth index (or (assoc token tokens)
                                           (car (push (list token (smie--side token)
                                                            (smie--side token))
                                                      tokens))))))
                  (setf (smie--side-used side) t)
                  (smie--root side))))
      (maphash (lambda (pair relation)
                 (when (consp pair)
                   (let ((right (side (car pair) 2)) (left (side (cdr pair) 1)))
                     (pcase relation
                       ('< (push (cons right left) orders))
                       ('> (push (cons left right) orders))
                       (_ (unless (eq left right) (setf (smie--side-same left) right)))))))
               prec2))
    (pcase-dolist (`(,low . ,high) orders)
      (push (smie--root high) (smie--side-above (smie--root low)))
      (cl-incf (smie--side-below (smie--root high))))
    (let ((free (smie--number-sides
                 (cl-loop for (_ . sides) in tokens
                          append (cl-remove-if (lambda (side) (or (smie--side-same side)
                                                                  (not (smie--side-used side))))
                                               sides))))
          (roles (gethash :smie-open/close-alist prec2))
          (closers (gethash :smie-closer-alist prec2)))
      (cl-flet ((level (side open)
                  (let ((level (or (smie--side-level (smie--root side)) (cl-incf free))))
                    (if (eq (cdr (assoc (smie--side-token side) roles)) open)
                        (list level)
                      level))))
        (append (and closers (list (cons :smie-closer-alist closers)))
                (cl-loop for (token left right) in tokens
                         collect (list token (level left 'opener) (level right 'closer))))))))

(provide 'smie-grammar)
;;; smie-grammar.el ends here
