;;; jit-lock.el --- Fontifying text just before it is shown  -*- lexical-binding: t -*-

;;; Commentary:

;; Redisplay calls `jit-lock-function' on text whose `fontified' property is nil, and a
;; change sets that property back to nil.  Since a change can alter the meaning of all
;; that follows, the rest of the buffer is marked too, once the user pauses.

;;; Code:

(defgroup jit-lock nil
  "Fontifying text just before it is shown."
  :group 'font-lock)

(defcustom jit-lock-chunk-size 1500
  "How many characters are fontified at a time."
  :type 'natnum)

(defcustom jit-lock-contextually 'syntax-driven
  "Whether the text after a change is fontified again when the user pauses.
`syntax-driven' means only in buffers with syntactic fontification."
  :type '(choice boolean (const syntax-driven)))

(defcustom jit-lock-context-time 0.5
  "The idle seconds after which the text that follows a change is fontified again."
  :type 'number)

(defcustom jit-lock-defer-time nil
  "If non-nil, the idle seconds to wait before fontifying newly shown text.
Zero means to wait only while input is pending."
  :type '(choice (const nil) number))

(defcustom jit-lock-stealth-time nil
  "If non-nil, the idle seconds after which text that is not shown is fontified too."
  :type '(choice (const nil) number))

(defcustom jit-lock-stealth-nice 0.5
  "The seconds to pause between chunks of text that is not shown."
  :type '(choice (const nil) number))

(defvar-local jit-lock-mode nil
  "Non-nil if this buffer is fontified as it is shown.")

(defvar-local jit-lock-functions nil
  "The functions that fontify, each called with START and END.
One may return (jit-lock-bounds START . END) to say that it did more.")

(defvar jit-lock-after-change-extend-region-functions nil
  "Functions that may widen the text to fontify again after a change.
They get the arguments of `after-change-functions', and may set
`jit-lock-start' and `jit-lock-end'.")

(defvar jit-lock-start nil
  "The start of the text to fontify again after a change.")

(defvar jit-lock-end nil
  "The end of the text to fontify again after a change.")

(defvar-local jit-lock-context-unfontify-pos nil
  "Where the text starts that a change may have affected, or nil if that is not tracked.")

(defvar jit-lock-context-timer nil
  "The idle timer that runs `jit-lock-context-fontify'.")

(defvar jit-lock-defer-timer nil
  "The idle timer that runs `jit-lock-deferred-fontify'.")

(defvar jit-lock-stealth-timer nil
  "The idle timer that runs `jit-lock-stealth-fontify'.")

(defvar jit-lock-defer-buffers nil
  "The buffers that have text whose fontification was put off.")

(defvar jit-lock--deferring t
  "Nil while the text that was put off is being fontified.")

(defmacro with-buffer-prepared-for-jit-lock (&rest body)
  "Evaluate BODY, which changes only text properties, without that counting as a change."
  (declare (debug t))
  `(with-silent-modifications ,@body))

;;;; Turning it on and off

(defun jit-lock--ensure-timer (variable seconds function)
  "See to it that VARIABLE holds a timer that calls FUNCTION after SECONDS of idleness."
  (when (and seconds (not (symbol-value variable)) (not noninteractive))
    (set variable (run-with-idle-timer seconds t function))))

(defun jit-lock-mode (arg)
  "Fontify this buffer as it is shown if ARG is non-nil, and else stop doing so.
Use `jit-lock-register' rather than calling this."
  (setq jit-lock-mode (and arg (not (buffer-base-buffer))))
  (cond (jit-lock-mode
         (jit-lock-refontify)
         (jit-lock--ensure-timer 'jit-lock-defer-timer jit-lock-defer-time
                                 #'jit-lock-deferred-fontify)
         (jit-lock--ensure-timer 'jit-lock-stealth-timer jit-lock-stealth-time
                                 #'jit-lock-stealth-fontify)
         (when (eq jit-lock-contextually t)
           (setq jit-lock-context-unfontify-pos (or jit-lock-context-unfontify-pos (point-max))))
         (add-hook 'after-change-functions #'jit-lock-after-change nil t)
         (add-hook 'fontification-functions #'jit-lock-function nil t))
        (t (remove-hook 'after-change-functions #'jit-lock-after-change t)
           (remove-hook 'fontification-functions #'jit-lock-function t))))

(defun jit-lock-register (fun &optional contextual)
  "Have FUN called with the START and END of text in this buffer that is about to be shown.
CONTEXTUAL non-nil says that its work depends on the text before START."
  (add-hook 'jit-lock-functions fun nil t)
  (when (and contextual jit-lock-contextually)
    (setq-local jit-lock-contextually t))
  (jit-lock-mode t))

(defun jit-lock-unregister (fun)
  "Undo `jit-lock-register' for FUN."
  (remove-hook 'jit-lock-functions fun t)
  (unless (remq t jit-lock-functions)
    (jit-lock-mode nil)))

(defun jit-lock-refontify (&optional beg end)
  "Have the text from BEG to END, by default all, fontified again when it is shown."
  (with-silent-modifications
    (save-restriction
      (widen)
      (put-text-property (or beg (point-min)) (or end (point-max)) 'fontified nil))))

;;;; Fontifying

(defun jit-lock-function (start)
  "Fontify a chunk of text from START on, or arrange for that to be done soon."
  (when jit-lock-mode
    (let ((end (min (point-max) (+ start jit-lock-chunk-size))))
      (if (not (and jit-lock-defer-timer jit-lock-defer-time jit-lock--deferring
                    (or (> jit-lock-defer-time 0) (input-pending-p))))
          (jit-lock-fontify-now start end)
        (add-to-list 'jit-lock-defer-buffers (current-buffer))
        (with-silent-modifications
          (put-text-property start (next-single-property-change start 'fontified nil end)
                             'fontified 'defer))))))

(defun jit-lock--run-functions (beg end)
  "Run `jit-lock-functions' from BEG to END.
Return the bounds of the text that all of them did, then of what any did."
  (let ((starts nil)
        (ends nil))
    (run-hook-wrapped 'jit-lock-functions
                      (lambda (function)
                        (let* ((result (funcall function beg end))
                               (bounds (and (eq (car-safe result) 'jit-lock-bounds) (cdr result))))
                          (push (min beg (or (car bounds) beg)) starts)
                          (push (max end (or (cdr bounds) end)) ends))
                        nil))
    (if starts
        (list (apply #'max starts) (apply #'min ends) (apply #'min starts) (apply #'max ends))
      (list beg end beg end))))

(defun jit-lock--fontify-stretch (start end)
  "Fontify from START to END, and return the position up to which that is now done."
  ;; Marking comes first, so that a function that fails is not called again and again.
  (put-text-property start end 'fontified t)
  (pcase-let ((`(,all-start ,all-end ,_ ,any-end)
               (condition-case failure
                   (jit-lock--run-functions start end)
                 (quit (put-text-property start end 'fontified nil)
                       (signal (car failure) (cdr failure))))))
    (put-text-property (max all-start (point-min)) (min all-end (point-max)) 'fontified t)
    (when (and jit-lock-context-unfontify-pos
               (<= start jit-lock-context-unfontify-pos any-end)
               (not (get-text-property end 'jit-lock-defer-multiline)))
      (setq jit-lock-context-unfontify-pos (max all-end jit-lock-context-unfontify-pos)))
    all-end))

(defun jit-lock-fontify-now (&optional start end)
  "Fontify whatever needs it between START and END, by default in the whole buffer."
  (with-silent-modifications
    (save-excursion
      (let ((from (or start (point-min)))
            (limit (min (or end (point-max)) (point-max))))
        (while (and (< from limit) (setq from (text-property-not-all from limit 'fontified t)))
          (setq from (jit-lock--fontify-stretch
                      from (or (text-property-any from limit 'fontified t) limit))))))))

(defun jit-lock-force-redisplay (start end)
  "Make redisplay look again at the text between the markers START and END."
  (when (marker-buffer start)
    (force-window-update (marker-buffer start))
    (set-marker start nil)
    (set-marker end nil)))

;;;; Changes

(defun jit-lock-after-change (start end old-len)
  "Mark the text from START to END, which replaced OLD-LEN characters, for fontifying."
  (when jit-lock-mode
    (let ((jit-lock-start start)
          (jit-lock-end end))
      (with-silent-modifications
        (run-hook-with-args 'jit-lock-after-change-extend-region-functions start end old-len)
        (save-restriction
          (widen)
          ;; A deletion leaves no text of its own to mark.
          (put-text-property jit-lock-start (min (point-max) (max jit-lock-end (1+ start)))
                             'fontified nil)))
      (when jit-lock-context-unfontify-pos
        (setq jit-lock-context-unfontify-pos (min jit-lock-context-unfontify-pos jit-lock-start))
        (jit-lock--ensure-timer 'jit-lock-context-timer jit-lock-context-time
                                #'jit-lock-context-fontify)))))

(defun jit-lock-context-fontify ()
  "In every buffer, mark the text after the latest changes for fontifying."
  (dolist (buffer (buffer-list))
    (when (buffer-local-value 'jit-lock-context-unfontify-pos buffer)
      (with-current-buffer buffer
        (save-restriction
          (widen)
          (let ((start jit-lock-context-unfontify-pos))
            (when (< start (point-max))
              (when (get-text-property start 'jit-lock-defer-multiline)
                (setq start (previous-single-property-change (1+ start) 'jit-lock-defer-multiline
                                                             nil (point-min))))
              (with-silent-modifications
                (remove-list-of-text-properties start (point-max)
                                                '(fontified jit-lock-defer-multiline))))
            (setq jit-lock-context-unfontify-pos (point-max))))))))

;;;; Idle work

(defun jit-lock-deferred-fontify ()
  "Fontify the text that was put off and is still shown."
  (when jit-lock-defer-buffers
    (dolist (buffer jit-lock-defer-buffers)
      (when (buffer-live-p buffer)
        (with-current-buffer buffer
          (with-silent-modifications
            (let ((from (point-min)))
              (while (setq from (text-property-any from (point-max) 'fontified 'defer))
                (put-text-property from (next-single-property-change from 'fontified nil
                                                                     (point-max))
                                   'fontified nil)))))))
    (setq jit-lock-defer-buffers nil)
    (let ((jit-lock--deferring nil))
      (redisplay))))

(defun jit-lock-stealth-fontify (&optional _repeat)
  "Fontify text that is not shown, a chunk at a time, until input arrives."
  (catch 'jit-lock--input
    (dolist (buffer (and jit-lock-stealth-time (buffer-list)))
      (while-let (((buffer-live-p buffer))
                  ((buffer-local-value 'jit-lock-mode buffer))
                  (start (with-current-buffer buffer
                           (text-property-not-all (point-min) (point-max) 'fontified t))))
        (with-current-buffer buffer
          (jit-lock-fontify-now start (+ start jit-lock-chunk-size)))
        (unless (sit-for (or jit-lock-stealth-nice 0) t)
          (throw 'jit-lock--input nil))))))

(provide 'jit-lock)
;;; jit-lock.el ends here
