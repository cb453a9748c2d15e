;;; comint-output.el --- The output of a command interpreter  -*- lexical-binding: t -*-

;;; Commentary:

;; Output is inserted at the process mark as a field, and an unfinished last line is taken for
;; the prompt.  This also holds the commands that move over and act on output.

;;; Code:

(require 'ansi-color)

(defgroup comint nil "Talking to command interpreters." :group 'processes)

(defface comint-highlight-input '((t :weight bold)) "The face of input that has been sent.")
(defface comint-highlight-prompt '((t :inherit minibuffer-prompt)) "The face of prompts.")

(defvar comint-prompt-regexp "^" "A regexp for the interpreter's prompts.")

(defcustom comint-use-prompt-regexp nil
  "Non-nil means to find prompts by `comint-prompt-regexp', rather than by fields."
  :type 'boolean)

(defcustom comint-prompt-read-only nil "Non-nil protects prompts from editing." :type 'boolean)

(defcustom comint-inhibit-carriage-motion nil
  "Non-nil means to leave returns and backspaces in the output as they are." :type 'boolean)

(defvaralias 'comint-scroll-to-bottom-on-output 'comint-move-point-for-output)
(defcustom comint-move-point-for-output nil
  "In which windows output moves point to the end: nil, `this', `others', or t or `all'."
  :type 'symbol)

(defcustom comint-scroll-show-maximum-output t
  "Non-nil means that a window that follows the output keeps its end on the last line."
  :type 'boolean)

(defcustom comint-buffer-maximum-size 1024
  "How many lines `comint-truncate-buffer' keeps." :type 'natnum)

(defcustom comint-password-prompt-regexp
  (concat "\\(?:^\\|[ '\"]\\)\\(?:pass\\(?:word\\| ?phrase\\|code\\)\\|PIN\\)"
          "\\(?: (?\\(?:for\\|again\\|empty\\)[^\n]*\\)?: *\\'")
  "A regexp for output that asks for a secret." :type 'regexp)

(defvar comint-password-function nil
  "If non-nil, a function of a prompt that returns the password, or nil to ask the user.")

(defvar comint-preoutput-filter-functions nil
  "Functions that each get output before it is inserted, and return the text to use.")

;;;###autoload
(defvar comint-output-filter-functions
  '(ansi-color-process-output comint-postoutput-scroll-to-bottom comint-watch-for-password-prompt)
  "Functions called with each piece of output once it is in the buffer.")

(defvar-local comint-last-input-start nil "A marker at the start of the latest input.")
(defvar-local comint-last-input-end nil "A marker at the end of the latest input.")
(defvar-local comint-last-output-start nil "A marker at the start of the latest output.")
(defvar-local comint-last-prompt nil "The markers (START . END) of the latest prompt, or nil.")

(defun comint--process ()
  "Return the current buffer's process, which must exist."
  (or (get-buffer-process (current-buffer)) (user-error "Current buffer has no process")))

(defun comint--require-mode ()
  "Signal an error unless this buffer is that of an interpreter."
  (unless comint-last-input-end (user-error "Not in a comint buffer")))

(defun comint--mark ()
  "Return the mark of the current buffer's process."
  (process-mark (comint--process)))

;;;; Inserting output

(defun comint-carriage-motion (start end)
  "Carry out the returns and backspaces between START and END."
  (save-excursion
    (save-match-data
      (let ((end (copy-marker end))
            (inhibit-field-text-motion t)
            (inhibit-read-only t))
        ;; A return that ended the previous piece has waited to see what follows it.
        (goto-char (if (eq (char-before start) ?\r) (1- start) start))
        (while (re-search-forward "\r+\\|\b" end t)
          (cond ((eq (char-before) ?\b) (delete-region (max (pos-bol) (- (point) 2)) (point)))
                ((>= (point) end))
                ((eolp) (replace-match ""))
                (t (delete-region (pos-bol) (point)))))
        (set-marker end nil)))))

(defun comint--run-preoutput-filters (string)
  "Return what `comint-preoutput-filter-functions' make of STRING."
  (run-hook-wrapped 'comint-preoutput-filter-functions
                    (lambda (function) (not (setq string (funcall function string)))))
  string)

(defun comint--unmark-prompt ()
  "Treat what was taken for the latest prompt as plain output."
  (when comint-last-prompt
    (font-lock--remove-face-from-text-property
     (car comint-last-prompt) (cdr comint-last-prompt) 'font-lock-face 'comint-highlight-prompt)
    (remove-text-properties (max (point-min) (1- (car comint-last-prompt)))
                            (cdr comint-last-prompt) '(read-only nil))
    (setq comint-last-prompt nil)))

(defconst comint--nonsticky '(field inhibit-line-move-field-capture read-only font-lock-face)
  "The properties of output that text typed after it does not inherit.")

(defun comint--mark-as-output (start end)
  "Make the text from START to END a field of output."
  (add-text-properties start end `( field output inhibit-line-move-field-capture t
                                    front-sticky (field inhibit-line-move-field-capture)
                                    rear-nonsticky ,comint--nonsticky)))

(defun comint--mark-prompt ()
  "Take the text before point on this line for the prompt."
  (let ((start (max (pos-bol) (min (point) (or (marker-position comint-last-input-end) 1)))))
    (comint--unmark-prompt)
    (when comint-prompt-read-only
      (when (> start (point-min))
        (add-text-properties (1- start) start
                             `(read-only fence rear-nonsticky ,comint--nonsticky)))
      (add-text-properties start (point) '(read-only t front-sticky (read-only field))))
    (font-lock-append-text-property start (point) 'font-lock-face 'comint-highlight-prompt)
    (put-text-property start (point) 'rear-nonsticky comint--nonsticky)
    (setq comint-last-prompt (cons (copy-marker start) (point-marker)))))

(defun comint-snapshot-last-prompt ()
  "Let the latest prompt keep its looks when more output comes."
  (setq comint-last-prompt nil))

;;;###autoload
(defun comint-output-filter (process string)
  "Insert STRING, the output of PROCESS, at its mark, and run the output hooks."
  (when (buffer-live-p (process-buffer process))
    (with-current-buffer (process-buffer process)
      (when-let* ((string (comint--run-preoutput-filters string)))
        (let ((inhibit-read-only t)
              (mark (process-mark process))
              (saved (copy-marker (point) t)))
          (save-restriction
            (widen)
            (goto-char (or (marker-position mark) (point-max)))
            (set-marker comint-last-output-start (point))
            (insert string)
            (set-marker mark (point))
            (unless comint-inhibit-carriage-motion
              (comint-carriage-motion comint-last-output-start (point)))
            (goto-char saved)
            (run-hook-with-args 'comint-output-filter-functions string)
            (set-marker saved (point))
            (goto-char mark)
            (with-silent-modifications
              (unless comint-use-prompt-regexp
                (comint--mark-as-output comint-last-output-start (point)))
              (comint--mark-prompt))
            (goto-char saved)
            (set-marker saved nil)))))))

;;;; Output hooks

(defun comint-postoutput-scroll-to-bottom (_string)
  "Let this buffer's windows follow the output, as `comint-move-point-for-output' says."
  (when-let* ((process (get-buffer-process (current-buffer)))
              (mark (process-mark process)))
    (dolist (window (get-buffer-window-list nil nil t))
      (when (and (< (window-point window) mark)
                 (or (memq comint-move-point-for-output
                           (list t 'all (if (eq window (selected-window)) 'this 'others)))
                     (>= (window-point window) comint-last-output-start)))
        (set-window-point window mark))
      (when (and comint-scroll-show-maximum-output (= (window-point window) (point-max)))
        (with-selected-window window (recenter (- -1 scroll-margin)))))))

(defun comint-truncate-buffer (&optional _string)
  "Delete all but the last `comint-buffer-maximum-size' lines of output."
  (interactive)
  (save-excursion
    (goto-char (comint--mark))
    (let ((inhibit-read-only t))
      (delete-region (point-min) (pos-bol (- 1 comint-buffer-maximum-size))))))

(defun comint-strip-ctrl-m (&optional _string interactive)
  "Delete the returns at the ends of lines of the latest output.
If INTERACTIVE, do so for all output since the latest input."
  (interactive (list nil t))
  (comint--require-mode)
  (save-excursion
    (goto-char (or (marker-position (if interactive comint-last-input-end
                                      comint-last-output-start))
                   (point-min)))
    (while (re-search-forward "\r+$" (max (point) (comint--mark)) t)
      (replace-match ""))))

(defun comint-send-invisible (&optional prompt)
  "Read a secret with PROMPT, and send it to the process without showing or recording it."
  (interactive)
  (let* ((process (comint--process))
         (prompt (or prompt "Non-echoed text: "))
         (secret (or (and comint-password-function (funcall comint-password-function prompt))
                     (read-passwd prompt))))
    (comint-snapshot-last-prompt)
    (funcall (symbol-value 'comint-input-sender) process secret)))

(defun comint-watch-for-password-prompt (string)
  "Ask for a password in the minibuffer if the output STRING ends by asking for one."
  (let ((line (string-trim (substring string (- (min (length string) 256))) nil "[\r\n]+"))
        (case-fold-search t)
        (buffer (current-buffer)))
    (when (and (string-match-p comint-password-prompt-regexp line)
               (not (string-suffix-p "\n" string)))
      ;; Reading from inside the filter would hold up the rest of the output.
      (run-at-time 0 nil (lambda ()
                           (when (get-buffer-process buffer)
                             (with-current-buffer buffer
                               (with-local-quit
                                 (comint-send-invisible (car (last (string-lines line))))))))))))

;;;; Prompts

(defun comint-skip-prompt ()
  "Move over the prompt at point, if `comint-prompt-regexp' matches one on this line."
  (when (and (looking-at comint-prompt-regexp) (<= (match-end 0) (pos-eol)))
    (goto-char (match-end 0))))

(defun comint-line-beginning-position ()
  "Return the start of this line, after any prompt."
  (if comint-use-prompt-regexp
      (save-excursion (forward-line 0) (comint-skip-prompt) (point))
    (let ((change (next-single-property-change (pos-bol) 'field nil (pos-eol))))
      (if (and (eq (get-text-property (pos-bol) 'field) 'output)
               (not (eq (get-text-property change 'field) 'output)))
          change
        (pos-bol)))))

(defun comint-bol (&optional arg)
  "Move to the start of the line, after any prompt; with ARG, before it."
  (interactive "P")
  (goto-char (if arg (pos-bol) (comint-line-beginning-position))))

(defun comint--prompt-end (forward)
  "Return the end of the next prompt if FORWARD, else of the previous one, or nil."
  (save-excursion
    (if comint-use-prompt-regexp
        (progn (goto-char (if forward (pos-eol) (pos-bol)))
               (and (re-search-forward comint-prompt-regexp nil t (if forward 1 -1))
                    (match-end 0)))
      (let ((position (point)) found)
        (while (and (not found) (/= position (if forward (point-max) (point-min))))
          (setq position (if forward
                             (next-single-property-change position 'field nil (point-max))
                           (previous-single-property-change position 'field nil (point-min)))
                found (and (> position (point-min))
                           (eq (get-text-property (1- position) 'field) 'output)
                           (not (eq (get-text-property position 'field) 'output)))))
        (and found position)))))

(defun comint-next-prompt (n)
  "Move to the end of the Nth next prompt."
  (interactive "^p")
  (dotimes (_ (abs n))
    (goto-char (or (comint--prompt-end (> n 0)) (point)))))

(defun comint-previous-prompt (n)
  "Move to the end of the Nth previous prompt."
  (interactive "^p")
  (comint-next-prompt (- n)))

(defun comint-after-pmark-p ()
  "Return non-nil if point is in the input that has not been sent."
  (>= (point) (comint--mark)))

(defun comint-goto-process-mark ()
  "Move to the start of the input that has not been sent."
  (interactive)
  (goto-char (comint--mark)))

(defun comint-set-process-mark ()
  "Make point the start of the input that has not been sent."
  (interactive)
  (set-marker (comint--mark) (point)))

(defun comint-bol-or-process-mark ()
  "Move to the start of the line, after any prompt; when repeated, to the start of the input."
  (interactive)
  (if (eq last-command 'comint-bol-or-process-mark) (comint-goto-process-mark) (comint-bol)))

(defun comint-kill-region (beg end)
  "Kill the text from BEG to END, even if it holds protected prompts."
  (interactive "r")
  (let ((inhibit-read-only t)) (kill-region beg end)))

(defun comint-kill-whole-line (&optional count)
  "Kill COUNT whole lines, even if they hold protected prompts."
  (interactive "p")
  (let ((inhibit-read-only t) (inhibit-field-text-motion t)) (kill-whole-line count)))

;;;; The latest output

(defun comint--output-bounds ()
  "Return the list (START END) of the output since the latest input, less the prompt."
  (comint--require-mode)
  (list (marker-position comint-last-input-end)
        (save-excursion (goto-char (comint--mark)) (max (pos-bol) comint-last-input-end))))

(defun comint-delete-output (&optional kill)
  "Delete the output of the latest input.  With KILL, save it in the kill ring."
  (interactive "P")
  (pcase-let ((`(,start ,end) (comint--output-bounds))
              (inhibit-read-only t))
    (when kill (copy-region-as-kill start end))
    (save-excursion
      (goto-char start)
      (insert "*** output flushed ***\n")
      (comint--mark-as-output start (point))
      (delete-char (- end start))
      (when (< (comint--mark) (point)) (comint-set-process-mark)))))

(defun comint-write-output (filename &optional append mustbenew)
  "Write the output of the latest input to FILENAME.
APPEND and MUSTBENEW are as for `write-region'."
  (interactive (list (read-file-name (if current-prefix-arg "Append output to file: "
                                       "Write output to file: "))
                     current-prefix-arg (not current-prefix-arg)))
  (pcase-let ((`(,start ,end) (comint--output-bounds)))
    (write-region start end filename append nil nil mustbenew)))

(defun comint-append-output-to-file (filename)
  "Add the output of the latest input to FILENAME."
  (interactive "FAppend output to file: ")
  (comint-write-output filename t))

(defun comint-show-output ()
  "Scroll the latest input to the top of the window, and move to its output."
  (interactive)
  (comint--require-mode)
  (push-mark)
  (goto-char comint-last-input-start)
  (set-window-start nil (pos-bol))
  (goto-char comint-last-input-end))

(defun comint-show-maximum-output ()
  "Move to the end of the buffer, and put that on the window's last line."
  (interactive)
  (goto-char (point-max))
  (recenter (- -1 scroll-margin)))

(defun comint-clear-buffer ()
  "Delete everything before the prompt."
  (interactive)
  (let ((comint-buffer-maximum-size 0)) (comint-truncate-buffer)))

(provide 'comint-output)
;;; comint-output.el ends here
