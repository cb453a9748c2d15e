;;; view.el --- Read a buffer with a pager's keys  -*- lexical-binding: t -*-

;;; Commentary:

;; View mode makes the buffer read-only and gives the letters to scrolling and searching.

;;; Code:

(defgroup view nil "Reading buffers with a pager's keys." :group 'convenience)

(defcustom view-highlight-face 'highlight "The face of the match that was found." :type 'face)

(defcustom view-scroll-auto-exit nil
  "Non-nil if scrolling past the end leaves the buffer."
  :type 'boolean)

(defcustom view-try-extend-at-buffer-end nil
  "Non-nil if scrolling past the end first reads the file again."
  :type 'boolean)

(defcustom view-inhibit-help-message nil
  "Non-nil if entering View mode does not name its keys."
  :type 'boolean)

(defvar-local view-exit-action nil "If non-nil, a function called with the buffer on quitting.")
(defvar-local view-no-disable-on-exit nil "Non-nil if quitting leaves View mode on.")
(defvar-local view-old-buffer-read-only nil "Whether the buffer was read-only before.")
(defvar-local view-page-size nil "The lines that a page scrolls, or nil for the window's.")
(defvar-local view-half-page-size nil "The lines that half a page scrolls, or nil.")
(defvar-local view-last-regexp nil "The regexp searched for last.")
(defvar-local view-overlay nil "The overlay on the match that was found.")
(defvar-local view--entered nil "Non-nil while `view-old-buffer-read-only' is in force.")

(defvar-keymap view-mode-map
  :doc "The keymap of `view-mode'."
  "SPC" #'View-scroll-page-forward "DEL" #'View-scroll-page-backward
  "S-SPC" #'View-scroll-page-backward
  "z" #'View-scroll-page-forward-set-page-size "w" #'View-scroll-page-backward-set-page-size
  "d" #'View-scroll-half-page-forward "u" #'View-scroll-half-page-backward
  "RET" #'View-scroll-line-forward "C-j" #'View-scroll-line-forward
  "y" #'View-scroll-line-backward "F" #'View-revert-buffer-scroll-page-forward
  "<" #'beginning-of-buffer ">" #'end-of-buffer "o" #'View-scroll-to-buffer-end
  "g" #'View-goto-line "%" #'View-goto-percent "=" #'what-line
  "." #'set-mark-command "@" #'View-back-to-mark "x" #'exchange-point-and-mark
  "m" #'point-to-register "'" #'register-to-point
  "s" #'isearch-forward "r" #'isearch-backward
  "/" #'View-search-regexp-forward "\\" #'View-search-regexp-backward
  "n" #'View-search-last-regexp-forward "p" #'View-search-last-regexp-backward
  "q" #'View-quit "Q" #'View-quit-all "e" #'View-exit "E" #'View-exit-and-edit
  "c" #'View-leave "C" #'View-kill-and-leave
  "h" #'describe-mode "H" #'describe-mode "?" #'describe-mode "-" #'negative-argument)

(dotimes (digit 10) (define-key view-mode-map (vector (+ ?0 digit)) #'digit-argument))

;;;###autoload (defvar-local view-mode nil "Non-nil if View mode is on.")

;;;###autoload
(define-minor-mode view-mode
  "Read this buffer without changing it: SPC and DEL scroll, q quits, e edits.

\\{view-mode-map}"
  :lighter " View"
  (cond ((and view-mode (not view--entered))
         (setq view-old-buffer-read-only buffer-read-only buffer-read-only t)
         (add-hook 'change-major-mode-hook #'view--disable nil t))
        ((and view--entered (not view-mode))
         (when view-overlay (delete-overlay view-overlay))
         (remove-hook 'change-major-mode-hook #'view--disable t)
         (when buffer-read-only (setq buffer-read-only view-old-buffer-read-only))))
  (setq view--entered view-mode))

(defun view--disable ()
  "Turn View mode off."
  (view-mode -1))

;;;; Entering and leaving

;;;###autoload
(defun view-mode-enter (&optional quit-restore exit-action)
  "Turn View mode on.  EXIT-ACTION is called with the buffer on quitting.
QUIT-RESTORE, if non-nil, becomes that parameter of the buffer's windows."
  (when quit-restore
    (dolist (window (get-buffer-window-list nil nil t))
      (set-window-parameter window 'quit-restore quit-restore)))
  (when exit-action (setq view-exit-action exit-action))
  (unless view-mode
    (view-mode 1)
    (unless view-inhibit-help-message
      (message "%s" (substitute-command-keys
                     (concat "View mode: type \\[help-command] for help, "
                             "\\[describe-mode] for commands, \\[View-quit] to quit."))))))

(defun view--show (switch buffer exit-action)
  "Show BUFFER by calling SWITCH, in View mode with EXIT-ACTION unless it is special."
  (funcall switch buffer)
  (if (eq (get major-mode 'mode-class) 'special)
      (message "Not using View mode because the major mode is special")
    (view-mode-enter nil exit-action)))

;;;###autoload
(defun kill-buffer-if-not-modified (buf)
  "Kill the buffer BUF unless it is modified."
  (let ((buffer (get-buffer buf)))
    (and buffer (not (buffer-modified-p buffer)) (kill-buffer buffer))))

(defun view--show-file (switch file)
  "View FILE by calling SWITCH.  A buffer that is made for it goes when the user quits."
  (unless (file-exists-p file) (error "%s does not exist" file))
  (let ((action (and (not (get-file-buffer file)) #'kill-buffer-if-not-modified)))
    (view--show switch (find-file-noselect file) action)))

;;;###autoload
(defun view-buffer (buffer &optional exit-action)
  "Show BUFFER in View mode.  EXIT-ACTION is called with it on quitting."
  (interactive "bView buffer: ")
  (view--show #'switch-to-buffer buffer exit-action))

;;;###autoload
(defun view-buffer-other-window (buffer &optional _not-return exit-action)
  "Show BUFFER in View mode in another window.  See `view-buffer' for EXIT-ACTION."
  (interactive "bIn other window view buffer: ")
  (view--show #'switch-to-buffer-other-window buffer exit-action))

;;;###autoload
(defun view-buffer-other-frame (buffer &optional _not-return exit-action)
  "Show BUFFER in View mode in another frame.  See `view-buffer' for EXIT-ACTION."
  (interactive "bView buffer in other frame: ")
  (view--show #'switch-to-buffer-other-frame buffer exit-action))

;;;###autoload
(defun view-file (file)
  "Show FILE in View mode."
  (interactive "fView file: ")
  (view--show-file #'switch-to-buffer file))

;;;###autoload
(defun view-file-other-window (file)
  "Show FILE in View mode in another window."
  (interactive "fIn other window view file: ")
  (view--show-file #'switch-to-buffer-other-window file))

;;;###autoload
(defun view-file-other-frame (file)
  "Show FILE in View mode in another frame."
  (interactive "fIn other frame view file: ")
  (view--show-file #'switch-to-buffer-other-frame file))

(defun view-mode-exit (&optional exit-only exit-action all-windows)
  "Turn View mode off, and unless EXIT-ONLY, quit this window, or ALL-WINDOWS of the buffer.
Then call EXIT-ACTION, if non-nil, with the buffer."
  (when view-mode
    (let ((buffer (current-buffer)))
      (unless view-no-disable-on-exit (view-mode -1))
      (unless exit-only
        (dolist (window (if all-windows (get-buffer-window-list buffer nil t)
                          (and (eq (window-buffer) buffer) (list (selected-window)))))
          (quit-window nil window))
        (when exit-action (funcall exit-action buffer))))))

(defun View-exit ()
  "Turn View mode off and stay in this buffer."
  (interactive)
  (view-mode-exit t))

(defun View-exit-and-edit ()
  "Turn View mode off and make this buffer writable."
  (interactive)
  (setq view-old-buffer-read-only nil)
  (view-mode -1))

(defun View-leave ()
  "Turn View mode off and leave this buffer, without killing it."
  (interactive)
  (view-mode-exit))

(defun View-quit ()
  "Turn View mode off and leave this buffer, killing it if it was made for viewing."
  (interactive)
  (view-mode-exit nil view-exit-action))

(defun View-quit-all ()
  "Do `View-quit' in every window that shows this buffer."
  (interactive)
  (view-mode-exit nil view-exit-action t))

(defun View-kill-and-leave ()
  "Leave this buffer and kill it."
  (interactive)
  (view-mode-exit nil (or view-exit-action #'kill-buffer) t))

;;;; Moving

(defun view-window-size ()
  "Return the number of lines of text that the window shows."
  (window-body-height))

(defun view-recenter ()
  "Put point's line in the middle of the window."
  (recenter '(1)))

(defun View-goto-percent (&optional percent)
  "Move PERCENT of the way through the buffer; by default to its end."
  (interactive "P")
  (push-mark)
  (goto-char (+ (point-min) (/ (* (- (point-max) (point-min))
                                  (if percent (prefix-numeric-value percent) 100))
                               100)))
  (beginning-of-line)
  (view-recenter))

(defun View-goto-line (&optional line)
  "Move to LINE, by default the first."
  (interactive "p")
  (push-mark)
  (goto-char (point-min))
  (forward-line (1- (or line 1)))
  (view-recenter))

(defun View-back-to-mark (&optional _ignore)
  "Return to the mark and pop it."
  (interactive)
  (goto-char (or (mark t) (user-error "No mark set in this buffer")))
  (pop-mark)
  (view-recenter))

(defun view--at-end-p ()
  "Return non-nil if the end of the text is showing, even after reading the file again."
  (and (pos-visible-in-window-p (point-max))
       (progn (when (and view-try-extend-at-buffer-end buffer-file-name (not (buffer-modified-p))
                         (not (verify-visited-file-modtime)))
                (revert-buffer t t t))
              (pos-visible-in-window-p (point-max)))))

(defun view-end-message ()
  "If the end of the text is showing, move there and say how to quit."
  (when (pos-visible-in-window-p (point-max))
    (goto-char (point-max))
    (if (not (window-parameter nil 'quit-restore))
        (message "End of buffer")
      (message "End of buffer.  Type %s to quit viewing."
               (substitute-command-keys
                (if view-scroll-auto-exit "\\[View-scroll-page-forward]" "\\[View-quit]"))))))

(defun view--scroll (direction lines default)
  "Scroll the way that the sign DIRECTION says by the prefix LINES, or else DEFAULT lines.
If both are nil, scroll a window's height."
  (let ((count (if (memq lines '(nil 0)) default (prefix-numeric-value lines))))
    (cond ((< (* direction (or count 1)) 0) (scroll-down-command (and count (abs count))))
          ((not (view--at-end-p))
           (scroll-up-command (and count (abs count)))
           (view-end-message))
          (view-scroll-auto-exit (View-quit))
          (t (ding) (view-end-message)))))

(defun View-scroll-to-buffer-end ()
  "Scroll so that the end of the text is on the window's last line."
  (interactive)
  (save-excursion (goto-char (point-max)) (recenter -1))
  (unless (pos-visible-in-window-p) (goto-char (window-start))))

(defun View-scroll-page-forward (&optional lines)
  "Scroll forward a page, or LINES lines."
  (interactive "P")
  (view--scroll 1 lines view-page-size))

(defun View-scroll-page-backward (&optional lines)
  "Scroll back a page, or LINES lines."
  (interactive "P")
  (view--scroll -1 lines view-page-size))

(defun view--size (lines old)
  "Return the scrolling distance that the prefix LINES sets; OLD if there is none."
  (cond ((not lines) old)
        ((not (eql lines 0)) (abs (prefix-numeric-value lines)))))

(defun View-scroll-page-forward-set-page-size (&optional lines)
  "Scroll forward a page, first making a page LINES lines if given."
  (interactive "P")
  (view--scroll 1 lines (setq view-page-size (view--size lines view-page-size))))

(defun View-scroll-page-backward-set-page-size (&optional lines)
  "Scroll back a page, first making a page LINES lines if given."
  (interactive "P")
  (view--scroll -1 lines (setq view-page-size (view--size lines view-page-size))))

(defun view--half-page (lines)
  "Return the size of half a page, first setting it to the prefix LINES if given."
  (or (setq view-half-page-size (view--size lines view-half-page-size)) (/ (view-window-size) 2)))

(defun View-scroll-half-page-forward (&optional lines)
  "Scroll forward half a page, first making that LINES lines if given."
  (interactive "P")
  (view--scroll 1 lines (view--half-page lines)))

(defun View-scroll-half-page-backward (&optional lines)
  "Scroll back half a page, first making that LINES lines if given."
  (interactive "P")
  (view--scroll -1 lines (view--half-page lines)))

(defun View-scroll-line-forward (&optional lines)
  "Scroll forward one line, or LINES lines."
  (interactive "P")
  (view--scroll 1 lines 1))

(defun View-scroll-line-backward (&optional lines)
  "Scroll back one line, or LINES lines."
  (interactive "P")
  (view--scroll -1 lines 1))

(defun View-revert-buffer-scroll-page-forward (&optional lines)
  "Scroll forward a page, or LINES lines, reading the file again at its end."
  (interactive "P")
  (let ((view-scroll-auto-exit nil) (view-try-extend-at-buffer-end t))
    (View-scroll-page-forward lines)))

;;;; Searching

(defun view--search-unmatched (regexp times)
  "Move to the TIMESth line that does not match REGEXP, and return non-nil if there is one."
  (let ((step (if (< times 0) -1 1)))
    (while (and (/= times 0) (zerop (forward-line step)) (not (eobp)))
      (unless (save-excursion (re-search-forward regexp (pos-eol) t))
        (setq times (- times step))))
    (and (zerop times) (looking-at ".*"))))

(defun view-search (times regexp)
  "Show the TIMESth line after this one that matches REGEXP, by default the last used.
A leading ! looks for lines that do not match, and a leading @ starts at the far end."
  (setq regexp (or (and (not (equal regexp "")) regexp) view-last-regexp
                   (user-error "No previous View-mode search")))
  (string-match "\\`[!@]*" regexp)
  (let* ((flags (match-string 0 regexp))
         (pattern (substring regexp (match-end 0)))
         (negated (string-search "!" flags))
         (found (save-excursion
                  (goto-char (cond ((string-search "@" flags) (if (< times 0) (point-max) 1))
                                   ((< times 0) (pos-bol))
                                   (t (pos-eol))))
                  (if negated (view--search-unmatched pattern times)
                    (re-search-forward pattern nil t times)))))
    (setq view-last-regexp (concat (and negated "!") pattern))
    (if (not found)
        (message "Can't find occurrence %d of %s%s" times (if negated "no " "") pattern)
      (setq view-overlay (move-overlay (or view-overlay (make-overlay 1 1))
                                       (match-beginning 0) (match-end 0)))
      (overlay-put view-overlay 'face view-highlight-face)
      (push-mark)
      (goto-char (overlay-start view-overlay))
      (beginning-of-line)
      (view-recenter))))

(defun View-search-regexp-forward (n regexp)
  "Show the Nth line after this one that matches REGEXP; see `view-search'."
  (interactive "p\nsSearch forward (regexp): ")
  (view-search n regexp))

(defun View-search-regexp-backward (n regexp)
  "Show the Nth line before this one that matches REGEXP; see `view-search'."
  (interactive "p\nsSearch backward (regexp): ")
  (view-search (- n) regexp))

(defun View-search-last-regexp-forward (n)
  "Show the Nth next match of the last search."
  (interactive "p")
  (view-search n nil))

(defun View-search-last-regexp-backward (n)
  "Show the Nth previous match of the last search."
  (interactive "p")
  (view-search (- n) nil))

(provide 'view)
;;; view.el ends here
