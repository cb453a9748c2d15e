;;; deletion.el --- Deleting characters and blank space  -*- lexical-binding: t -*-

;;; Commentary:

;; Commands that remove text without saving it in the kill ring.

;;; Code:

(defcustom delete-active-region t
  "Whether deleting one character deletes the active region instead.
The value `kill' saves the region in the kill ring."
  :type '(choice (const t) (const kill) (const nil))
  :group 'killing)

(defcustom backward-delete-char-untabify-method 'untabify
  "How `backward-delete-char-untabify' treats blank space.
`untabify' turns a tab into spaces first, `hungry' deletes all spaces and tabs,
`all' newlines too, and nil just one character."
  :type '(choice (const untabify) (const hungry) (const all) (const nil))
  :group 'killing)

(defcustom delete-trailing-lines t
  "Non-nil if `delete-trailing-whitespace' also deletes empty lines at the end."
  :type 'boolean
  :group 'editing)

(defalias 'backward-delete-char #'delete-backward-char)

(defun deletion--take-region (count)
  "Delete the region if deleting COUNT characters should.  Return t if so."
  (unless (integerp count)
    (signal 'wrong-type-argument (list 'integerp count)))
  (when (and delete-active-region (= count 1) (use-region-p))
    (if (eq delete-active-region 'kill)
        (kill-region (region-beginning) (region-end) 'region)
      (funcall region-extract-function 'delete-only))
    t))

(defun delete-backward-char (n &optional killflag)
  "Delete N characters before point, or the active region if N is 1.
With KILLFLAG, or a prefix argument, save them in the kill ring.
In Overwrite mode, spaces take their place."
  (declare (interactive-only delete-char))
  (interactive "p\nP")
  (unless (deletion--take-region n)
    (let ((column (and overwrite-mode (> n 0) (not (eolp))
                       (not (memq (char-before) '(?\t ?\n)))
                       (current-column))))
      (delete-char (- n) killflag)
      (when column
        (save-excursion (insert-char ?\s (- column (current-column))))))))

(defun deletion--cluster-end (count)
  "Return the position after COUNT characters and the combining ones on them."
  (let ((end (point)))
    (dotimes (_ count)
      (setq end (1+ end))
      (while (and (char-after end)
                  (not (eq (char-before end) ?\n))
                  (or (and (> (char-after end) 127) (zerop (char-width (char-after end))))
                      (<= #x1F3FB (char-after end) #x1F3FF)
                      (and (eq (char-before end) #x200D) (>= (char-after end) #x2600))))
        (setq end (1+ end))))
    end))

(defun delete-forward-char (n &optional killflag)
  "Delete N characters after point, or the active region if N is 1.
A character goes together with the combining ones that follow it.
With KILLFLAG, or a prefix argument, save them in the kill ring."
  (declare (interactive-only delete-char))
  (interactive "p\nP")
  (unless (deletion--take-region n)
    (delete-char (if (> n 0) (- (deletion--cluster-end n) (point)) n) killflag)))

(defun backward-delete-char-untabify (arg &optional killp)
  "Delete ARG characters before point, as `backward-delete-char-untabify-method' says.
With KILLP, or a prefix argument, save them in the kill ring."
  (interactive "*p\nP")
  (let ((method backward-delete-char-untabify-method))
    (when (eq method 'untabify)
      (save-excursion
        (dotimes (_ (min arg (- (point) (point-min))))
          (when (eq (char-before) ?\t)
            (let ((column (current-column)))
              (backward-char)
              (insert-char ?\s (- column (current-column)))
              (delete-char 1)))
          (backward-char))))
    (let ((blanks (if (memq method '(hungry all))
                      (save-excursion
                        (skip-chars-backward (if (eq method 'all) " \t\n\r" " \t"))
                        (constrain-to-field (point) (field-end)))
                    (point))))
      (with-no-warnings
        (delete-backward-char (+ arg (max 0 (- (point) blanks 1))) killp)))))

;;;; Blank space

(defun deletion--blank-edge (skip characters)
  "Return where SKIP, called on CHARACTERS, would stop within this field."
  (let ((origin (point)))
    (save-excursion
      (funcall skip characters)
      (constrain-to-field (point) origin t))))

(defun deletion--delete-blanks (characters backward-only)
  "Delete CHARACTERS before point, and unless BACKWARD-ONLY after it."
  (delete-region (deletion--blank-edge #'skip-chars-backward characters)
                 (if backward-only
                     (point)
                   (deletion--blank-edge #'skip-chars-forward characters))))

(defun delete-horizontal-space (&optional backward-only)
  "Delete the spaces and tabs around point; with BACKWARD-ONLY, those before it."
  (interactive "*P")
  (deletion--delete-blanks " \t" backward-only))

(defun delete-all-space (&optional backward-only)
  "Delete the spaces, tabs and newlines around point; with BACKWARD-ONLY, before it."
  (interactive "*P")
  (deletion--delete-blanks " \t\r\n" backward-only))

(defun just-one-space (&optional n)
  "Leave N spaces, by default one, in place of the spaces and tabs around point.
If N is negative, newlines go too."
  (interactive "*p")
  (let* ((count (abs (or n 1)))
         (characters (if (and n (< n 0)) " \t\n\r" " \t"))
         (end (deletion--blank-edge #'skip-chars-forward characters)))
    (goto-char (deletion--blank-edge #'skip-chars-backward characters))
    (let ((kept (skip-chars-forward " " (min end (+ (point) count)))))
      (delete-region (point) end)
      (insert-char ?\s (- count kept)))))

(defun fixup-whitespace ()
  "Leave one space around point, or none at a line's edge or inside a bracket."
  (interactive "*")
  (save-excursion
    (delete-horizontal-space)
    (unless (or (bolp) (eolp)
                (eq (char-syntax (char-after)) ?\))
                (memq (char-syntax (char-before)) '(?\( ?')))
      (insert ?\s))))

(defun deletion--join-to-previous ()
  "Join the line that starts at point to the one before."
  (delete-char -1)
  (when (and fill-prefix (looking-at (regexp-quote fill-prefix)))
    (delete-region (point) (match-end 0)))
  (fixup-whitespace))

(defun delete-indentation (&optional arg beg end)
  "Join this line to the previous one, or with ARG the next one to this.
Without ARG, join all the lines from BEG to END, the active region.
The fill prefix is removed from the joined line."
  (interactive (progn (barf-if-buffer-read-only)
                      (cons current-prefix-arg
                            (and (use-region-p) (list (region-beginning) (region-end))))))
  (setq deactivate-mark t)
  (let ((limit (and beg (not arg) (save-excursion (goto-char beg) (pos-eol)))))
    (cond (limit (goto-char end))
          (arg (forward-line 1)))
    (unless (and arg (not (bolp)))
      (beginning-of-line))
    (when (eq (char-before) ?\n)
      (deletion--join-to-previous)
      (while (and limit (> (pos-bol) limit))
        (goto-char (pos-bol))
        (deletion--join-to-previous)))))

(defalias 'join-line #'delete-indentation)

(defun delete-blank-lines ()
  "Delete the blank lines around this one, or this one if it is blank and alone.
On a line that is not blank, delete the blank lines after it."
  (interactive "*")
  (let* ((blank (save-excursion (goto-char (pos-bol)) (looking-at-p "[ \t]*$")))
         (after (save-excursion
                  (goto-char (pos-eol))
                  (skip-chars-forward " \t\n")
                  (if (eobp) (point) (pos-bol))))
         (before (save-excursion
                   (goto-char (pos-bol))
                   (skip-chars-backward " \t\n")
                   (if (bobp) (point) (pos-bol 2)))))
    (cond ((not blank) (delete-region (pos-bol 2) after))
          ((or (and (= after (point-max)) (< (pos-eol) after))
               (and (= before (pos-bol)) (= after (pos-bol 2))))
           (delete-region before after))
          (t (delete-region (pos-bol 2) after)
             (beginning-of-line)
             (delete-region before (point))))))

(defun region-modifiable-p (start end)
  "Return non-nil if no text from START to END has a `read-only' property."
  (not (text-property-not-all start end 'read-only nil)))

(defun delete-trailing-whitespace (&optional start end)
  "Delete the blank space at the ends of lines from START to END.
Interactively, that is the active region or else the whole buffer.  Without END,
empty lines at the end go too; see `delete-trailing-lines'.  Form feeds stay."
  (interactive (progn (barf-if-buffer-read-only)
                      (and (use-region-p) (list (region-beginning) (region-end)))))
  (save-excursion
    (let ((limit (copy-marker (or end (point-max)))))
      (goto-char (or start (point-min)))
      (while (and (< (point) limit) (progn (goto-char (pos-eol)) (<= (point) limit)))
        (let ((line-end (point)))
          (while (and (not (bolp))
                      (not (eq (char-before) ?\f))
                      (eq (char-syntax (char-before)) ?\s))
            (backward-char))
          (when (region-modifiable-p (point) line-end)
            (delete-region (point) line-end)))
        (forward-line))
      (set-marker limit nil))
    (when (and delete-trailing-lines (not end) (= (point-max) (1+ (buffer-size))))
      (goto-char (point-max))
      (when (and (< (skip-chars-backward "\n") -1) (region-modifiable-p (1+ (point)) (point-max)))
        (delete-region (1+ (point)) (point-max)))))
  nil)

(define-key global-map "\d" 'delete-backward-char)
(define-key global-map "\C-d" 'delete-char)
(define-key global-map [deletechar] 'delete-forward-char)
(define-key esc-map "\\" 'delete-horizontal-space)
(define-key esc-map "^" 'delete-indentation)
(define-key ctl-x-map "\C-o" 'delete-blank-lines)

(provide 'deletion)
;;; deletion.el ends here
