;;; driver.el --- Run generated cases and report what they do  -*- lexical-binding: t -*-

;;; Commentary:

;; Both editors run this on a terminal.  At each key it reads cases.eld, in which a case is
;; (OBSERVER STEP...), and runs each in a new buffer.  After a step it sends the step's value and
;; OBSERVER's to the terminal in an OSC sequence, so a report arrives in order with the screen.

;;; Code:

(dolist (feature '(cl-lib subr-x seq map ring json time-date parse-time iso8601 format-spec url-util
                          ucs-normalize hex-util rect thingatpt))
  (require feature))

(defvar compare-markers nil "The markers that the case has made.")
(defvar compare-overlays nil "The overlays that the case has made.")
(defvar compare--current nil "Whether the last step left the screen up to date.")
(defvar compare--shown nil "Whether this step has brought the screen up to date.")

;;;; What steps call

(defun at (offset)
  "The accessible position that OFFSET stands for, however long the text is."
  (+ (point-min) (% offset (1+ (- (point-max) (point-min))))))

(defun nth-of (index objects)
  "The one of OBJECTS that INDEX stands for."
  (nth (% index (length objects)) objects))

(defun new-marker (position advances)
  "Make a marker to watch at POSITION, with the insertion type ADVANCES."
  (push (copy-marker position advances) compare-markers)
  nil)

(defun new-overlay (start end front rear &rest properties)
  "Make an overlay to watch from START to END with PROPERTIES.  FRONT and REAR say which advance."
  (push (make-overlay start end nil front rear) compare-overlays)
  (while properties
    (overlay-put (car compare-overlays) (pop properties) (pop properties))))

(defun overlaid (text &rest properties)
  "Insert TEXT under an overlay with PROPERTIES."
  (insert text)
  (apply #'new-overlay (- (point) (length text)) (point) nil nil properties))

(defun use-syntax (descriptors)
  "Use a new syntax table, with the alist DESCRIPTORS of characters and their syntax."
  (set-syntax-table (make-syntax-table))
  (dolist (entry descriptors)
    (modify-syntax-entry (car entry) (cdr entry))))

(defun show ()
  "Redisplay, and have the screen compared."
  (message nil)
  (redisplay t)
  (setq compare--shown t))

(defun keys (description)
  "Type the keys of DESCRIPTION, as if straight after those of the last step."
  (setq this-command last-command)
  (condition-case failure
      (execute-kbd-macro (kbd description))
    ((error quit)
     (setq last-command nil prefix-arg nil)
     (car failure))))

(defun press (description)
  "Type the keys of DESCRIPTION, and have the screen compared."
  (unless compare--current (show))
  (prog1 (keys description) (show)))

;;;; Observers

(defun compare-text ()
  "The text with its properties, and all that points into it."
  (list (point) (point-min) (point-max)
        (save-restriction
          (widen)
          (cons (buffer-substring-no-properties 1 (point-max))
                (cl-loop for position from 1 below (point-max)
                         for values = (mapcar (lambda (name) (get-text-property position name))
                                              '(a b field))
                         when (remq nil values) collect (cons position values))))
        (mapcar #'marker-position compare-markers)
        (mapcar (lambda (overlay) (cons (overlay-start overlay) (overlay-end overlay)))
                compare-overlays)))

(defun compare-editing ()
  "The text, point, mark and kill ring."
  (list (buffer-substring-no-properties (point-min) (point-max))
        :point (point) :mark (mark t) (and mark-active t)
        :kills (mapcar #'substring-no-properties kill-ring)))

(defun compare-window ()
  "Where point is and how far the window is scrolled sideways, if the screen is up to date."
  (and compare--shown (list :point (point) :hscroll (window-hscroll))))

;;;; Running

(defun compare--send (tag text)
  "Send TEXT to the terminal as a report of the kind TAG."
  (send-string-to-terminal
   (concat "\e]7777;" tag (base64-encode-string (encode-coding-string text 'utf-8) t) "\a")))

(defun compare--step (form observer)
  "Evaluate FORM, and report its value and that of OBSERVER."
  (setq compare--current compare--shown compare--shown nil)
  (let* ((value (condition-case failure (eval form t)
                  ((error quit) (list 'signals (car failure)))))
         (state (funcall observer))
         (print-escape-newlines t)
         (print-escape-control-characters t))
    (compare--send (if compare--shown "S" "V") (format (if state "%S %S" "%S") value state))))

(defun compare--case (observer steps)
  "Run STEPS in a new buffer, alone in the frame, reporting by OBSERVER."
  (let ((buffer (get-buffer-create "case"))
        (inhibit-message t))
    (delete-other-windows (select-window (frame-first-window)))
    (switch-to-buffer buffer)
    (setq compare-markers nil compare-overlays nil compare--shown nil
          kill-ring nil kill-ring-yank-pointer nil killed-rectangle nil register-alist nil
          search-ring nil regexp-search-ring nil global-mark-ring nil
          last-command nil this-command nil temporary-goal-column 0 deactivate-mark nil
          mode-line-format "%b")
    (dolist (step steps)
      (compare--step step observer))
    (when (bound-and-true-p isearch-mode) (isearch-done))
    (kill-buffer buffer)
    (compare--send "E" "")))

(defun compare-serve ()
  "Run the cases in cases.eld whenever a key is typed."
  (menu-bar-mode -1)
  (show-paren-mode -1)
  (setq ring-bell-function #'ignore disabled-command-function nil blink-matching-paren nil
        interprogram-cut-function nil interprogram-paste-function nil message-log-max nil
        suggest-key-bindings nil)
  (compare--send "R" "")
  (while t
    (when (eq (read-event) ?!)
      (dolist (case (with-temp-buffer
                      (let ((coding-system-for-read 'utf-8-unix))
                        (insert-file-contents "~/cases.eld"))
                      (read (current-buffer))))
        (compare--case (car case) (cdr case))))))

;;; driver.el ends here
