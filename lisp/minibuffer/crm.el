;;; crm.el --- Reading several completions at once  -*- lexical-binding: t -*-

;;; Commentary:

;; The input is a list with separators, in which each element is a completion field.

;;; Code:

(defvar crm-separator "[ \t]*,[ \t]*"
  "A regexp for what separates the elements read by `completing-read-multiple'.")

(defvar crm-completion-table nil "The table that each element is completed from.")

(defvar-keymap crm-local-completion-map
  :doc "The keys of `completing-read-multiple'."
  :parent minibuffer-local-completion-map)

(defvar-keymap crm-local-must-match-map
  :doc "The keys of `completing-read-multiple' when every element must be a completion."
  :parent minibuffer-local-must-match-map
  "<remap> <minibuffer-complete-and-exit>" #'crm-complete-and-exit)

(defun crm--last-element-start (string)
  "Return the index in STRING after its last separator."
  (let ((start 0))
    (while (and (string-match crm-separator string start) (> (match-end 0) start))
      (setq start (match-end 0)))
    start))

(defun crm--collection-fn (string predicate flag)
  "Do the completion action FLAG for the last element of STRING, with PREDICATE."
  (let* ((start (crm--last-element-start string))
         (element (substring string start)))
    (if (eq (car-safe flag) 'boundaries)
        (let* ((suffix (substring (cdr flag) 0 (string-match-p crm-separator (cdr flag))))
               (bounds (completion-boundaries element crm-completion-table predicate suffix)))
          `(boundaries ,(+ start (car bounds)) . ,(cdr bounds)))
      (let ((answer (complete-with-action flag crm-completion-table element predicate)))
        (if (and (null flag) (stringp answer))
            (concat (substring string 0 start) answer)
          answer)))))

(defun crm-complete-and-exit ()
  "Accept the input if every element is a completion, completing them if need be."
  (interactive)
  (goto-char (minibuffer-prompt-end))
  (let ((minibuffer-completion-table crm-completion-table)
        (accepted t))
    (while (and accepted (not (eobp)))
      (let ((start (point))
            (end (copy-marker (if (re-search-forward crm-separator nil t)
                                  (match-beginning 0)
                                (point-max))
                              t)))
        (goto-char end)
        (setq accepted nil)
        (completion-complete-and-exit start (point) (lambda () (setq accepted t)))
        (when accepted
          (goto-char end)
          (when (looking-at crm-separator)
            (goto-char (match-end 0))))))
    (when accepted (exit-minibuffer))))

;;;###autoload
(defun completing-read-multiple (prompt table &optional predicate require-match initial-input
                                        hist def inherit-input-method)
  "Read strings separated by `crm-separator', completing each from TABLE; return a list.
PROMPT, PREDICATE, REQUIRE-MATCH, INITIAL-INPUT, HIST, DEF and INHERIT-INPUT-METHOD
are as for `completing-read'."
  (let ((input (minibuffer-with-setup-hook
                   (lambda ()
                     (setq-local minibuffer-completion-table #'crm--collection-fn
                                 minibuffer-completion-predicate predicate
                                 minibuffer-completion-confirm
                                 (and (not (eq require-match t)) require-match)
                                 minibuffer--require-match require-match
                                 completion-no-auto-exit t
                                 crm-completion-table table))
                 (read-from-minibuffer prompt initial-input
                                       (if require-match
                                           crm-local-must-match-map
                                         crm-local-completion-map)
                                       nil hist def inherit-input-method))))
    (split-string (if (and def (equal input "")) (minibuffer--first-default def) input)
                  crm-separator t)))

(provide 'crm)
;;; crm.el ends here
