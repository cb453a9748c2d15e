;;; occur-mode.el --- Visiting and editing the lines that `occur' lists  -*- lexical-binding: t -*-

;;; Commentary:

;; The `occur-target' property of a listed line holds the matches on it in the source
;; buffer, as pairs of markers.  The text of each match has the `occur-match' property,
;; and the line number before it has `occur-prefix'.

;;; Code:

(require 'next-error)

;;;###autoload
(defcustom occur-mode-find-occurrence-hook nil
  "Hook run after going to a match that `occur' listed, with point on it."
  :type 'hook
  :group 'matching)

(defvar-local occur-revert-arguments nil
  "The arguments of `occur-1' that made this list.")
(put 'occur-revert-arguments 'permanent-local t)

;;;###autoload
(defvar occur-mode-map
  (let ((map (make-sparse-keymap)))
    (pcase-dolist (`(,key . ,command)
                   '(("\r" . occur-mode-goto-occurrence) ("\C-c\C-c" . occur-mode-goto-occurrence)
                     ([mouse-2] . occur-mode-goto-occurrence)
                     ("o" . occur-mode-goto-occurrence-other-window)
                     ("\C-o" . occur-mode-display-occurrence) ("e" . occur-edit-mode)
                     ("n" . next-error-no-select) ("p" . previous-error-no-select)
                     ("\en" . occur-next) ("\ep" . occur-prev) ("l" . recenter-current-error)
                     ("r" . occur-rename-buffer) ("c" . clone-buffer)
                     ("\C-c\C-f" . next-error-follow-minor-mode)))
      (define-key map key command))
    map)
  "The keymap of `occur-mode'.")

(defvar-keymap occur-edit-mode-map
  :doc "The keymap of `occur-edit-mode'."
  :parent text-mode-map
  "C-c C-c" #'occur-cease-edit
  "C-o" #'occur-mode-display-occurrence
  "C-c C-f" #'next-error-follow-minor-mode
  "<mouse-2>" #'occur-mode-goto-occurrence)

(put 'occur-mode 'mode-class 'special)
;;;###autoload
(define-derived-mode occur-mode special-mode "Occur"
  "The major mode of the list that `occur' makes.

\\{occur-mode-map}"
  (setq-local revert-buffer-function #'occur-revert-function
              next-error-function #'occur-next-error))

(defun occur-revert-function (_ignore-auto _noconfirm)
  "Make this list afresh."
  (apply #'occur-1 (append occur-revert-arguments (list (buffer-name)))))

;;;; Visiting

(defun occur--targets-start (targets)
  "Return the marker where the first of TARGETS starts."
  (if (markerp targets) targets (caar targets)))

(defun occur-mode-find-occurrence ()
  "Return a marker at the match that this line lists."
  (let ((marker (occur--targets-start (or (get-text-property (point) 'occur-target)
                                          (error "No occurrence on this line")))))
    (unless (marker-buffer marker)
      (error "Buffer for this occurrence was killed"))
    marker))

(defun occur--visit (display)
  "Go to the match that this line lists, after calling DISPLAY on its buffer."
  (let ((marker (occur-mode-find-occurrence))
        (targets (get-text-property (point) 'occur-target)))
    (setq-local overlay-arrow-position (copy-marker (pos-bol)))
    (funcall display (marker-buffer marker))
    (goto-char marker)
    (when (consp targets)
      (next-error-highlight-place marker (cdar targets)))
    (run-hooks 'occur-mode-find-occurrence-hook)))

(defun occur--visit-from-list (display)
  "Like `occur--visit' with DISPLAY, and make this the list that `next-error' goes through."
  (let ((list (current-buffer)))
    (occur--visit display)
    (next-error-found list (current-buffer))))

;;;###autoload
(defun occur-mode-goto-occurrence (&optional event)
  "Go to the match that this line lists, or the line where the mouse EVENT happened."
  (interactive (list last-nonmenu-event))
  (when (consp event)
    (posn-set-point (event-end event)))
  (occur--visit-from-list #'pop-to-buffer))

(defalias 'occur-mode-mouse-goto #'occur-mode-goto-occurrence)

(defun occur-mode-goto-occurrence-other-window ()
  "Go to the match that this line lists, in another window."
  (interactive)
  (occur--visit-from-list #'switch-to-buffer-other-window))

(defun occur-mode-display-occurrence ()
  "Show the match that this line lists in another window, and stay here."
  (interactive)
  (save-selected-window
    (occur--visit-from-list (lambda (buffer) (select-window (display-buffer buffer t) t)))))

(defun occur-find-match (n search message)
  "Move to the Nth end of a match that SEARCH comes to, or signal the user error MESSAGE."
  (dotimes (_ (or n 1))
    (let ((place (point)))
      (while (and (setq place (funcall search place 'occur-match))
                  (get-text-property place 'occur-match)))
      (goto-char (or place (user-error "%s" message))))))

(defun occur-next (&optional n)
  "Move to the Nth next match in the list."
  (interactive "p")
  (occur-find-match n #'next-single-property-change "No more matches"))

(defun occur-prev (&optional n)
  "Move to the Nth previous match in the list."
  (interactive "p")
  (occur-find-match n #'previous-single-property-change "No earlier matches"))

(defun occur-next-error (&optional argp reset)
  "Go to the ARGPth next line of the list and visit it; with RESET, counting from the top."
  (interactive "p")
  (let ((count (or argp 1)))
    (when reset
      (goto-char (point-min)))
    (dotimes (_ (abs count))
      (if (< count 0)
          (progn (goto-char (pos-bol)) (occur-prev))
        (goto-char (pos-eol))
        (occur-next))))
  (when-let* ((window (get-buffer-window (current-buffer) t)))
    (set-window-point window (point)))
  (occur--visit #'pop-to-buffer))

(defun occur-rename-buffer (&optional unique-p interactive-p)
  "Name this list after the buffers that were searched.
With UNIQUE-P, or unless INTERACTIVE-P, make the name unique if it is taken."
  (interactive "P\np")
  (with-current-buffer (if (derived-mode-p 'occur-mode) (current-buffer) "*Occur*")
    (rename-buffer (format "*Occur: %s*"
                           (mapconcat (lambda (source) (buffer-name (occur--source-buffer source)))
                                      (nth 2 occur-revert-arguments) "/"))
                   (or unique-p (not interactive-p)))))

(defun occur--source-buffer (source)
  "Return the buffer of SOURCE, which is a buffer or an overlay on part of one."
  (if (overlayp source) (overlay-buffer source) source))

;;;; Editing

;;;###autoload
(define-derived-mode occur-edit-mode occur-mode "Occur-Edit"
  "Edit the listed lines, and so change the buffers that they came from.

\\{occur-edit-mode-map}"
  (setq buffer-read-only nil)
  (buffer-enable-undo)
  (add-hook 'after-change-functions #'occur-after-change-function nil t)
  (message
   (substitute-command-keys "Editing: Type \\[occur-cease-edit] to return to Occur mode.")))

(defun occur-cease-edit ()
  "Stop editing the listed lines."
  (interactive)
  (when (derived-mode-p 'occur-edit-mode)
    (occur-mode)
    (message "Switching to Occur mode.")))

(defun occur--rewrite-line (marker text)
  "Make TEXT the line at MARKER, changing only the part that differs."
  (with-current-buffer (marker-buffer marker)
    (save-excursion
      (save-restriction
        (widen)
        (goto-char marker)
        (let* ((old (buffer-substring-no-properties (pos-bol) (pos-eol)))
               (shared (lambda (a b)
                         (let ((result (compare-strings a nil nil b nil nil)))
                           (if (eq result t) (length a) (1- (abs result))))))
               (head (funcall shared old text))
               (tail (funcall shared (reverse (substring old head))
                              (reverse (substring text head)))))
          (goto-char (+ (pos-bol) head))
          (delete-region (point) (- (pos-eol) tail))
          (insert (substring text head (- (length text) tail))))))))

(defun occur-after-change-function (beg end _length)
  "Copy the listed lines between BEG and END, which were edited, to their buffers."
  (save-excursion
    (goto-char beg)
    (while (progn
             (let* ((targets (get-text-property (pos-bol) 'occur-target))
                    (marker (and targets (occur--targets-start targets)))
                    (start (text-property-any (pos-bol) (pos-eol) 'occur-prefix nil)))
               (when (and marker (marker-buffer marker))
                 (with-silent-modifications
                   (put-text-property (pos-bol) (pos-eol) 'occur-target targets))
                 (if (buffer-local-value 'buffer-read-only (marker-buffer marker))
                     (message "Buffer `%s' is read only." (marker-buffer marker))
                   (occur--rewrite-line
                    marker (buffer-substring-no-properties (or start (pos-eol)) (pos-eol))))))
             (and (< (pos-eol) end) (= (forward-line 1) 0))))))

(provide 'occur-mode)
;;; occur-mode.el ends here
