;;; completion-at-point.el --- Completing text in any buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; Major modes say what can be completed, on `completion-at-point-functions'.
;; `completion-in-region-function' says how the choice is offered.

;;; Code:

(defvar completion-at-point-functions nil
  "Functions that say what can be completed at point; the first to answer is used.
Each returns nil, a function that does the completing, or (START END TABLE . PROPS).
PROPS are those of `completion-extra-properties', and also `:predicate', and
`:exclusive' with the value `no' to let later functions try when nothing matches.")

(defvar completion-in-region-function #'completion--in-region
  "The function that does the work of `completion-in-region', with the same arguments.")

(defvar completion-in-region-mode-predicate nil
  "If non-nil, a function that says whether point is still in the text being completed.")

(defvar completion-in-region-mode--predicate nil
  "The value that `completion-in-region-mode-predicate' had when the mode began.")

(defvar completion-in-region--data nil
  "The text being completed in a buffer, as (START END TABLE PREDICATE).")

(defvar-keymap completion-in-region-mode-map
  :doc "The keys that are active while text in a buffer is being completed."
  "TAB" #'completion-at-point
  "M-?" #'completion-help-at-point
  "M-<up>" #'minibuffer-previous-completion
  "M-<down>" #'minibuffer-next-completion
  "M-RET" #'minibuffer-choose-completion)

(define-minor-mode completion-in-region-mode
  "The state of offering completions for text in a buffer.  It ends when point leaves."
  :global t
  :keymap nil
  :group 'minibuffer
  :interactive nil
  (remove-hook 'post-command-hook #'completion-in-region--postch)
  (setq minor-mode-overriding-map-alist
        (assq-delete-all 'completion-in-region-mode minor-mode-overriding-map-alist))
  (cond (completion-in-region-mode
         (setq completion-in-region-mode--predicate completion-in-region-mode-predicate)
         (add-hook 'post-command-hook #'completion-in-region--postch)
         (push (cons 'completion-in-region-mode completion-in-region-mode-map)
               minor-mode-overriding-map-alist))
        (t (setq completion-in-region--data nil)
           (unless (equal (buffer-name (window-buffer)) "*Completions*")
             (minibuffer-hide-completions)))))

;; Its keys belong only to the buffer where completion began.
(setq minor-mode-map-alist (assq-delete-all 'completion-in-region-mode minor-mode-map-alist))

(defun completion-in-region--postch ()
  "Turn `completion-in-region-mode' off if the user has moved on."
  (let ((start (car completion-in-region--data)))
    (unless (or unread-command-events
                (and start (equal (buffer-name) "*Completions*"))
                (and start
                     (eq (marker-buffer start) (current-buffer))
                     (<= start (point)
                         (save-excursion (goto-char (nth 1 completion-in-region--data)) (pos-eol)))
                     (funcall completion-in-region-mode--predicate)))
      (completion-in-region-mode -1))))

(defun completion--begin-in-region (start end collection predicate)
  "Turn on `completion-in-region-mode' for START to END, with COLLECTION and PREDICATE."
  (when completion-in-region-mode-predicate
    (setq completion-in-region--data
          (list (copy-marker start) (copy-marker end t) collection predicate))
    (completion-in-region-mode 1)))

(defun completion--in-region (start end collection &optional predicate)
  "Complete the text from START to END from COLLECTION and PREDICATE, in the standard way."
  (let ((minibuffer-completion-table collection)
        (minibuffer-completion-predicate predicate))
    (completion--begin-in-region start end collection predicate)
    (completion--in-region-1 (+ start 0) (+ end 0))))

(defun completion-in-region (start end collection &optional predicate)
  "Complete the text from START to END, around point, from COLLECTION and PREDICATE.
Return nil if there is no completion."
  (funcall completion-in-region-function start end collection predicate))

(defun completion--capf-wrapper (fun _which)
  "Call FUN, from `completion-at-point-functions', and return (FUN . ANSWER) or nil.
An answer that is not exclusive and matches nothing counts as none."
  (let ((answer (funcall fun)))
    (and answer
         (or (functionp answer)
             (not (consp answer))
             (not (eq (plist-get (nthcdr 3 answer) :exclusive) 'no))
             (try-completion (buffer-substring-no-properties (car answer) (point))
                             (nth 2 answer) (plist-get (nthcdr 3 answer) :predicate)))
         (cons fun answer))))

(defun completion--at-point (action)
  "Find what can be completed at point, and call ACTION as `completion-in-region' is."
  (pcase (run-hook-wrapped 'completion-at-point-functions #'completion--capf-wrapper 'all)
    (`(,_ . ,(and (pred functionp) complete)) (funcall complete))
    (`(,source ,start ,end ,table . ,properties)
     (let* ((origin (copy-marker start))
            (completion-extra-properties properties)
            (completion-in-region-mode-predicate
             (lambda ()
               (let ((now (car-safe (funcall source))))
                 (and (integer-or-marker-p now) (= now origin))))))
       (funcall action start end table (plist-get properties :predicate))))
    (answer (cdr answer))))

(defun completion-at-point ()
  "Complete the text around point, as `completion-at-point-functions' say."
  (interactive)
  (completion--at-point #'completion-in-region))

(defun completion-help-at-point ()
  "List the completions of the text around point."
  (interactive)
  (completion--at-point
   (lambda (start end table predicate)
     (let ((minibuffer-completion-table table)
           (minibuffer-completion-predicate predicate))
       (completion--begin-in-region start end table predicate)
       (minibuffer-completion-help start end)))))

(defun complete-symbol (_arg)
  "Complete the text around point; see `completion-at-point'."
  (interactive "P")
  (completion-at-point))

(defun minibuffer-hide-completions ()
  "Take the list of completions off the screen."
  (interactive)
  (let ((window (get-buffer-window "*Completions*" 0)))
    (when window
      (quit-restore-window window 'bury))))

(add-hook 'minibuffer-exit-hook #'minibuffer-hide-completions)
(keymap-set esc-map "TAB" #'complete-symbol)

(provide 'completion-at-point)
;;; completion-at-point.el ends here
