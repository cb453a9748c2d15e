;;; indent-rigidly.el --- Shifting lines sideways, and margins  -*- lexical-binding: t -*-

;;; Commentary:

;; Margins are the text properties `left-margin' and `right-margin', which
;; filling and indentation obey.

;;; Code:

(defvar-keymap indent-rigidly-map
  :doc "The keys that shift the region after \\[indent-rigidly]."
  "TAB" #'indent-rigidly-right
  "<left>" #'indent-rigidly-left
  "<right>" #'indent-rigidly-right
  "S-<left>" #'indent-rigidly-left-to-tab-stop
  "S-<right>" #'indent-rigidly-right-to-tab-stop)

(defun indent-rigidly--each-line (start end function)
  "Call FUNCTION at each line that starts from START up to END."
  (indent--each-line (save-excursion (goto-char start) (if (bolp) start (pos-bol 2))) end
                     function))

;;;###autoload
(defun indent-rigidly (start end arg &optional interactive)
  "Shift the lines that start from START to END by ARG columns to the right.
If INTERACTIVE and without ARG, shift them with the keys of `indent-rigidly-map'."
  (interactive "r\nP\np")
  (if (and interactive (not arg))
      (progn
        (message "%s" (substitute-command-keys "Indent region with \\<indent-rigidly-map>\
\\[indent-rigidly-left], \\[indent-rigidly-right], \\[indent-rigidly-left-to-tab-stop], \
or \\[indent-rigidly-right-to-tab-stop]."))
        (set-transient-map indent-rigidly-map t #'deactivate-mark))
    (indent-rigidly--each-line
     start end
     (lambda ()
       (let ((column (max 0 (+ (current-indentation) (prefix-numeric-value arg)))))
         ;; Inserting first keeps markers at the text after the indentation.
         (unless (save-excursion (skip-chars-forward " \t") (eolp))
           (indent-to column 0))
         (delete-region (point) (progn (skip-chars-forward " \t") (point))))))
    (when (keymapp overriding-terminal-local-map)
      (setq deactivate-mark nil))))

(defun indent-rigidly--step (start end columns)
  "Shift the lines from START to END by COLUMNS, in one unit of undo with the last step."
  (when (and (memq last-command
                   '(indent-rigidly-left indent-rigidly-right
                                         indent-rigidly-left-to-tab-stop
                                         indent-rigidly-right-to-tab-stop))
             (consp buffer-undo-list)
             (null (car buffer-undo-list)))
    (pop buffer-undo-list))
  (indent-rigidly start end columns))

(defun indent-rigidly--to-tab-stop (start end leftward)
  "Shift the lines from START to END so that the least indented is at a tab stop.
That is the previous stop if LEFTWARD, else the next."
  (let (least)
    (indent-rigidly--each-line
     start end
     (lambda ()
       (unless (looking-at-p "[ \t]*$")
         (setq least (min (current-indentation) (or least most-positive-fixnum))))))
    (when least
      (indent-rigidly--step start end (- (indent-next-tab-stop least leftward) least)))))

;;;###autoload
(defun indent-rigidly-left (beg end)
  "Shift the lines from BEG to END one column to the left."
  (interactive "r")
  (indent-rigidly--step beg end -1))

;;;###autoload
(defun indent-rigidly-right (beg end)
  "Shift the lines from BEG to END one column to the right."
  (interactive "r")
  (indent-rigidly--step beg end 1))

;;;###autoload
(defun indent-rigidly-left-to-tab-stop (beg end)
  "Shift the lines from BEG to END left to a tab stop."
  (interactive "r")
  (indent-rigidly--to-tab-stop beg end t))

;;;###autoload
(defun indent-rigidly-right-to-tab-stop (beg end)
  "Shift the lines from BEG to END right to a tab stop."
  (interactive "r")
  (indent-rigidly--to-tab-stop beg end nil))

;;;###autoload (define-key ctl-x-map "\t" 'indent-rigidly)

;;;; Margins

;;;###autoload
(defun alter-text-property (from to prop func &optional object)
  "Replace each value of PROP from FROM to TO of OBJECT by what FUNC makes of it."
  (while (< from to)
    (let ((next (next-single-property-change from prop object to)))
      (put-text-property from next prop (funcall func (get-text-property from prop object)) object)
      (setq from next))))

;;;###autoload
(defun delete-to-left-margin (&optional from to)
  "Delete the indentation that makes up the left margin, from FROM to TO."
  (indent-rigidly--each-line
   (or from (point-min)) (or to (point-max))
   (lambda () (delete-region (point) (progn (move-to-left-margin) (point))))))

(defun indent-rigidly--change-margin (from to property change)
  "Replace the margin PROPERTY from FROM to TO by what CHANGE makes of it."
  (save-excursion
    (let ((start (progn (goto-char from) (skip-chars-backward " \t") (if (bolp) (point) from)))
          (end (copy-marker to)))
      (when (eq property 'left-margin)
        (delete-to-left-margin start end))
      (alter-text-property start (marker-position end) property change)
      (when (eq property 'left-margin)
        (indent-rigidly--each-line
         start end (lambda ()
                     (unless (eolp)
                       (insert-and-inherit (make-string (current-left-margin) ?\s))))))
      (when auto-fill-function
        (fill-region start end nil t t))
      (set-marker end nil))))

(defun indent-rigidly--margin-step (inc)
  "Return the columns that the prefix argument INC stands for."
  (if inc (prefix-numeric-value inc) standard-indent))

;;;###autoload
(defun set-left-margin (from to width)
  "Set the left margin of the text from FROM to TO to WIDTH."
  (interactive "r\nNSet left margin to column: ")
  (indent-rigidly--change-margin from to 'left-margin (lambda (_) width)))

;;;###autoload
(defun set-right-margin (from to width)
  "Set the right margin of the text from FROM to TO to WIDTH."
  (interactive "r\nNSet right margin to width: ")
  (indent-rigidly--change-margin from to 'right-margin (lambda (_) width)))

;;;###autoload
(defun increase-left-margin (from to inc)
  "Widen the left margin from FROM to TO by INC, or `standard-indent'."
  (interactive "*r\nP")
  (indent-rigidly--change-margin
   from to 'left-margin
   (lambda (old) (max (- left-margin) (+ (or old 0) (indent-rigidly--margin-step inc))))))

;;;###autoload
(defun decrease-left-margin (from to inc)
  "Narrow the left margin from FROM to TO by INC, or `standard-indent'."
  (interactive "*r\nP")
  (increase-left-margin from to (- (indent-rigidly--margin-step inc))))

;;;###autoload
(defun increase-right-margin (from to inc)
  "Widen the right margin from FROM to TO by INC, or `standard-indent'."
  (interactive "*r\nP")
  (indent-rigidly--change-margin from to 'right-margin
                                 (lambda (old) (+ (or old 0) (indent-rigidly--margin-step inc)))))

;;;###autoload
(defun decrease-right-margin (from to inc)
  "Narrow the right margin from FROM to TO by INC, or `standard-indent'."
  (interactive "*r\nP")
  (increase-right-margin from to (- (indent-rigidly--margin-step inc))))

;;;###autoload
(defun beginning-of-line-text (&optional n)
  "Move past the margin, fill prefix and indentation of the line N - 1 lines down."
  (interactive "^p")
  (move-to-left-margin n)
  (when (if (and fill-prefix (not (equal fill-prefix "")))
            (looking-at (regexp-quote fill-prefix))
          (and (bound-and-true-p adaptive-fill-mode)
               (looking-at (symbol-value 'adaptive-fill-regexp))))
    (goto-char (match-end 0)))
  (skip-chars-forward " \t"))

(provide 'indent-rigidly)
;;; indent-rigidly.el ends here
