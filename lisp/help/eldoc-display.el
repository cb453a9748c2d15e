;;; eldoc-display.el --- Gathering and showing ElDoc's hints  -*- lexical-binding: t -*-

;;; Commentary:

;; A request gives each documentation function a slot to fill, now or later.  The
;; strategy says when the slots filled so far are shown.

;;; Code:

(eval-when-compile (require 'cl-lib))

(defconst eldoc--moving-commands
  (concat "\\`\\(?:back\\(?:ward\\)?-\\|beginning-of-\\|end-of-\\|forward-\\|next-\\|previous-"
          "\\|left-\\|right-\\|move-\\|scroll-\\|mark-\\|goto-\\|up-list\\|down-list\\|delete-"
          "\\|self-insert-\\|indent-for-tab-\\|newline\\|electric-\\|mouse-set-point\\|recenter"
          "\\|other-window\\|exchange-point-and-mark\\|pop-global-mark\\|comment-indent-new\\)")
  "A regexp for the names of the commands after which hints always show.")

(cl-defstruct (eldoc--request (:constructor eldoc--request-make (interactive)) (:copier nil))
  "One round of asking for hints."
  interactive
  (slots nil :documentation "For each function asked, latest first, (DOC) or (pending).")
  (is-open t :documentation "Non-nil while further functions may be asked."))

(defvar eldoc--request nil "The latest request; answers to earlier ones are dropped.")
(defvar eldoc--doc-buffer nil "The buffer that holds the latest hints in full.")
(defvar-local eldoc--seen-tick nil "The buffer's change count when hints last showed.")
(defvar-local eldoc-mode-line-string nil "The hint that the mode line shows for a minibuffer.")
(put 'eldoc-mode-line-string 'risky-local-variable t)

;;;; When to show

(defun eldoc--message-command-p (command)
  "Return non-nil if hints show after COMMAND."
  (and command (symbolp command)
       (or (intern-soft (symbol-name command) eldoc-message-commands)
           (string-match-p eldoc--moving-commands (symbol-name command)))))

(defun eldoc-display-message-no-interference-p ()
  "Return non-nil if a hint would not get in the way of anything."
  (not (or executing-kbd-macro (bound-and-true-p isearch-mode))))

(defun eldoc-display-message-p ()
  "Return non-nil if this is a moment for a hint."
  (and (eldoc-display-message-no-interference-p)
       (not this-command)
       (eldoc--message-command-p last-command)))

;;;###autoload
(defun eldoc--keep-or-forget ()
  "Show the last hint again if `this-command' will bring another, and else forget it."
  (if (and (eldoc--message-command-p this-command) (eldoc-display-message-no-interference-p))
      (eldoc--message eldoc-last-message)
    (setq eldoc-last-message nil)))

;;;###autoload
(defun eldoc--on-idle ()
  "Show the hints for point, if the buffer and the last command call for them."
  (when (and eldoc-mode
             (not (and eldoc-print-after-edit (eq eldoc--seen-tick (buffer-chars-modified-tick)))))
    (setq eldoc--seen-tick (buffer-chars-modified-tick))
    (with-demoted-errors "eldoc error: %S" (eldoc-print-current-symbol-info))))

;;;; Gathering

(defun eldoc--deliver (request method)
  "Show the answers to REQUEST, if it is still wanted and METHOD says that they are ready."
  (let* ((answers (reverse (mapcar #'car (eldoc--request-slots request))))
         (docs (seq-filter #'consp answers)))
    (when (and (eq request eldoc--request)
               (not (eldoc--request-is-open request))
               (if (memq 'pending answers) (and docs (not (eq method :patient))) t))
      (run-hook-with-args 'eldoc-display-functions (if (eq method :enthusiast) (take 1 docs) docs)
                          (eldoc--request-interactive request)))))

(defun eldoc--ask (function method)
  "Ask FUNCTION for a hint, to be shown by METHOD.  Return non-nil if it has one."
  (let* ((request eldoc--request)
         (slot (list 'pending))
         (callback (lambda (text &rest properties)
                     (setcar slot (and text (not (equal text ""))
                                       `(,text ,@properties :origin ,function)))
                     (eldoc--deliver request method)
                     t))
         (result (progn (push slot (eldoc--request-slots request)) (funcall function callback))))
    (when (or (stringp result) (and (not result) (eq (car slot) 'pending)))
      (funcall callback result))
    result))

(defun eldoc--ask-all (method)
  "Ask every documentation function, showing the answers by METHOD."
  (run-hook-wrapped 'eldoc-documentation-functions
                    (lambda (function) (eldoc--ask function method) nil))
  t)

;;;###autoload
(defun eldoc-documentation-default ()
  "Show the hint of the first function that says it has one."
  (run-hook-wrapped 'eldoc-documentation-functions #'eldoc--ask :patient)
  t)

;;;###autoload
(defun eldoc-documentation-compose ()
  "Show the hints of all the functions, once all have answered."
  (eldoc--ask-all :patient))

;;;###autoload
(defun eldoc-documentation-compose-eagerly ()
  "Show the hints of all the functions, each as soon as it comes."
  (eldoc--ask-all :eager))

;;;###autoload
(defun eldoc-documentation-enthusiast ()
  "Show the hint of the earliest function that has answered so far."
  (eldoc--ask-all :enthusiast))

;;;###autoload
(defun eldoc-print-current-symbol-info (&optional interactive)
  "Show the hints for point.  INTERACTIVE means that the user asked, and wants a window."
  (interactive '(t))
  (if (not (or interactive (eldoc-display-message-p)))
      (setq eldoc-last-message nil)
    (let* ((request (setq eldoc--request (eldoc--request-make interactive)))
           (non-essential t)
           (result (funcall eldoc-documentation-strategy)))
      (when (stringp result) (setf (eldoc--request-slots request) `(((,result)))))
      (setf (eldoc--request-is-open request) nil)
      (eldoc--deliver request (pcase eldoc-documentation-strategy
                                ('eldoc-documentation-enthusiast :enthusiast)
                                ('eldoc-documentation-compose-eagerly :eager)
                                (_ :patient))))))

;;;###autoload (defalias 'eldoc #'eldoc-print-current-symbol-info)

;;;; Showing

;;;###autoload
(defun eldoc-minibuffer-message (format-string &rest args)
  "Like `message' with FORMAT-STRING and ARGS, but from a minibuffer use the mode line."
  (if (not (minibufferp))
      (apply #'message format-string args)
    (let ((buffer (window-buffer (or (window-in-direction 'above (minibuffer-window))
                                     (minibuffer-selected-window) (get-largest-window))))
          (construct '(eldoc-mode-line-string (" " eldoc-mode-line-string " "))))
      (add-hook 'minibuffer-exit-hook #'eldoc--clear-mode-lines nil t)
      (with-current-buffer buffer
        (when (and mode-line-format
                   (not (and (listp mode-line-format) (member construct mode-line-format))))
          (setq mode-line-format (list "" construct mode-line-format)))
        (setq eldoc-mode-line-string (and format-string (apply #'format format-string args)))
        (force-mode-line-update)))))

(defun eldoc--clear-mode-lines ()
  "Take the hints of the minibuffer out of the mode lines."
  (setq eldoc-last-message nil)
  (dolist (buffer (buffer-list))
    (with-current-buffer buffer (kill-local-variable 'eldoc-mode-line-string))))

;;;###autoload
(defun eldoc--message (&optional string)
  "Show STRING as the hint, without logging it; if it is nil, clear the last hint."
  (let ((message-log-max nil))
    (cond (string (funcall eldoc-message-function "%s" string))
          (eldoc-last-message (funcall eldoc-message-function nil))))
  (setq eldoc-last-message string))

;;;###autoload (defalias 'eldoc-message #'eldoc--message)

(defun eldoc--doc-text (doc)
  "Return the text of DOC, (TEXT . PLIST), after the name of its subject."
  (let ((thing (plist-get (cdr doc) :thing)))
    (concat (and thing (propertize (format "%s" thing) 'face (plist-get (cdr doc) :face)))
            (and thing ": ")
            (car doc))))

(defun eldoc--echo-text (doc)
  "Return what the echo area shows of DOC, or nil."
  (pcase (plist-get (cdr doc) :echo)
    ('skip nil)
    ((and (pred stringp) text) text)
    ((and (pred integerp) end) (substring (car doc) 0 end))
    (_ (let ((text (eldoc--doc-text doc)))
         (if (and (memq eldoc-echo-area-use-multiline-p '(nil truncate-sym-name-if-fit))
                  (< (string-width (car doc)) (frame-width) (1+ (string-width text))))
             (car doc)
           text)))))

(defun eldoc--fit (text)
  "Return TEXT cut down to the lines that a hint may take."
  (let* ((limit (pcase eldoc-echo-area-use-multiline-p
                  ('nil 1) ((and (pred numberp) limit) limit) (_ (or max-mini-window-height 1))))
         (height (max 1 (if (floatp limit) (truncate (* limit (frame-height))) limit)))
         (lines (split-string text "\n")))
    (cond ((= height 1) (truncate-string-to-width (car lines) (1- (frame-width))))
          ((<= (length lines) height) text)
          ((not eldoc-echo-area-display-truncation-message) (string-join (take height lines) "\n"))
          (t (concat (string-join (take (1- height) lines) "\n")
                     (substitute-command-keys "\n(Type \\[eldoc-doc-buffer] for the rest.)"))))))

;;;###autoload
(defun eldoc-display-in-echo-area (docs interactive)
  "Show DOCS in the echo area, unless INTERACTIVE asks for a window."
  (when (and (not interactive) (eldoc-display-message-no-interference-p))
    (let ((texts (and (not (and eldoc-echo-area-prefer-doc-buffer (buffer-live-p eldoc--doc-buffer)
                                (get-buffer-window eldoc--doc-buffer)))
                      (delq nil (mapcar #'eldoc--echo-text docs)))))
      (eldoc--message (and texts (eldoc--fit (string-join texts "\n")))))))

;;;###autoload
(defun eldoc-display-in-buffer (docs interactive)
  "Put DOCS in the ElDoc buffer, and show it if INTERACTIVE."
  (when (or docs (buffer-live-p eldoc--doc-buffer))
    (unless (buffer-live-p eldoc--doc-buffer)
      (with-current-buffer (setq eldoc--doc-buffer (get-buffer-create " *eldoc*" t))
        (special-mode)))
    (with-current-buffer eldoc--doc-buffer
      (with-silent-modifications
        (erase-buffer)
        (save-excursion (insert (mapconcat #'eldoc--doc-text docs "\n"))))))
  (when interactive
    (if docs (eldoc-doc-buffer t) (message "No documentation at point"))))

;;;###autoload
(defun eldoc-doc-buffer (&optional interactive)
  "Return the buffer that has the latest hints in full, and show it if INTERACTIVE."
  (interactive '(t))
  (unless (buffer-live-p eldoc--doc-buffer)
    (user-error "There have been no hints yet"))
  (when interactive
    (with-current-buffer eldoc--doc-buffer
      (rename-buffer "*eldoc*" t)
      (display-buffer (current-buffer))))
  eldoc--doc-buffer)

(provide 'eldoc-display)
;;; eldoc-display.el ends here
