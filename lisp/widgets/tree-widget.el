;;; tree-widget.el --- A widget for trees that fold  -*- lexical-binding: t -*-

;;; Commentary:

;; A tree shows its :node, or its :tag, and when :open its :args below that.  An :expander
;; computes the :args when the tree is first opened.

;;; Code:

(require 'wid-edit)

(defvar tree-widget-after-toggle-functions nil "Functions called with a tree that has folded.")

(defun tree-widget-p (widget)
  "Return non-nil if WIDGET is a tree, or of a type derived from that."
  (let ((type (if (symbolp widget) widget (widget-type widget))))
    (while (and type (not (eq type 'tree-widget)))
      (setq type (car (get type 'widget-type))))
    (and type t)))

(defun tree-widget-node (widget)
  "Return the widget that stands for the tree WIDGET itself."
  (widget-convert (or (widget-get widget :node)
                      `(item :format "%t\n" :tag ,(or (widget-get widget :tag) "")))))

(defun tree-widget-action (tree &optional _event)
  "Open TREE if it is closed, and close it if it is open."
  (widget-put tree :open (not (widget-get tree :open)))
  (widget-value-set tree (widget-get tree :open))
  (run-hook-with-args 'tree-widget-after-toggle-functions tree))

(defun tree-widget-icon-action (icon &optional event)
  "Fold or unfold the tree of ICON, for EVENT."
  (tree-widget-action (widget-get icon :parent) event))

(defun tree-widget-expander-p (tree)
  "Return non-nil if the children of TREE have yet to be computed."
  (not (widget-get tree :args)))

(defun tree-widget--branches (tree)
  (when (and (widget-get tree :expander) (widget-apply tree :expander-p))
    (widget-put tree :args (mapcar #'widget-convert (widget-apply tree :expander))))
  (widget-get tree :args))

(defun tree-widget-value-create (tree)
  "Insert TREE."
  (let* ((branches (and (widget-get tree :open) (tree-widget--branches tree)))
         (icon (cond (branches :open-icon) ((widget-get tree :open) :empty-icon) (t :close-icon)))
         (guides (or (widget-get tree :guides) ""))
         (button (widget-create-child-and-convert tree (widget-get tree icon)))
         (children (progn (insert " ") (list (widget-create-child tree (tree-widget-node tree))))))
    (when-let* ((template (widget-get tree :template)))
      ;; A parent that is drawn again makes its subtrees from their templates.
      (widget-put template :open (widget-get tree :open))
      (widget-put template :args (widget-get tree :args)))
    (while branches
      (let ((branch (pop branches)))
        (insert guides (if branches " |-" " `-"))
        (if (tree-widget-p branch)
            (progn (widget-put branch :guides (concat guides (if branches " | " "   ")))
                   (widget-put branch :template branch))
          (insert " "))
        (push (widget-create-child tree branch) children)))
    (widget-put tree :buttons (list button))
    (widget-put tree :children (nreverse children))))

(define-widget 'tree-widget-icon 'push-button "The button that folds a tree."
  :format "%[%t%]" :action #'tree-widget-icon-action :notify #'ignore)

(define-widget 'tree-widget-open-icon 'tree-widget-icon "The button of an open tree." :tag "[-]")
(define-widget 'tree-widget-close-icon 'tree-widget-icon "The button of a closed tree." :tag "[+]")
(define-widget 'tree-widget-empty-icon 'tree-widget-icon "The button of an empty tree." :tag "[X]")
(define-widget 'tree-widget-leaf-icon 'tree-widget-icon "The sign of a leaf." :tag "")

(define-widget 'tree-widget 'default "A tree whose branches can be hidden."
  :format "%v" :convert-widget #'widget-types-convert-widget :value-get #'widget-value-value-get
  :value-create #'tree-widget-value-create :action #'tree-widget-action
  :expander-p #'tree-widget-expander-p :open-icon 'tree-widget-open-icon
  :close-icon 'tree-widget-close-icon :empty-icon 'tree-widget-empty-icon)

(provide 'tree-widget)
;;; tree-widget.el ends here
