;;; frameset.el --- Frames and their windows as data that can be printed  -*- lexical-binding: t -*-

;;; Code:

(require 'cl-lib)

(cl-defstruct (frameset (:constructor frameset--make)) timestamp app name description properties
              states)

;;;###autoload
(defvar frameset-filter-alist
  '((buffer-list . :never) (buried-buffer-list . :never) (minibuffer . :never) (tty . :never)
    (tty-type . :never) (width . :never) (height . :never) (visibility . :never) (name . :never))
  "What becomes of frame parameters: :never kept, only on :save or :restore, or a function.
That gets the parameter, those kept so far, all, and whether saving; it returns t to keep
the parameter, nil to drop it, or another.")

(defun frameset-filter-params (parameters filter-alist saving)
  "Return what FILTER-ALIST keeps of the frame PARAMETERS when SAVING, or else restoring."
  (let ((kept nil))
    (dolist (parameter parameters (nreverse kept))
      (pcase (pcase (alist-get (car parameter) filter-alist)
               ('nil t) (:never nil) (:save saving) (:restore (not saving))
               ((or (and (pred functionp) function) `(,function . ,arguments))
                (apply function parameter kept parameters saving arguments)))
        ('nil nil)
        ((and (pred consp) other) (push other kept))
        (_ (push parameter kept))))))

;;;###autoload
(cl-defun frameset-save (frame-list &key app name description filters predicate properties)
  "Return a frameset of those of FRAME-LIST, or of all frames, that satisfy PREDICATE.
FILTERS replaces `frameset-filter-alist'.  APP, NAME, DESCRIPTION and PROPERTIES are kept."
  (frameset--make
   :timestamp (current-time) :app app :name name :description description :properties properties
   :states (mapcar (lambda (frame)
                     (cons (frameset-filter-params (frame-parameters frame)
                                                   (or filters frameset-filter-alist) t)
                           (window-state-get (frame-root-window frame) t)))
                   (seq-filter (or predicate #'always) (or frame-list (frame-list))))))

;;;###autoload
(cl-defun frameset-restore (frameset &key filters reuse-frames &allow-other-keys)
  "Make the frames of FRAMESET, out of the present ones if REUSE-FRAMES.
FILTERS replaces `frameset-filter-alist'."
  (let ((spare (and reuse-frames (frame-list))))
    (pcase-dolist (`(,parameters . ,windows) (frameset-states frameset))
      (let ((frame (or (pop spare) (make-frame))))
        (modify-frame-parameters
         frame (frameset-filter-params parameters (or filters frameset-filter-alist) nil))
        (window-state-put windows (frame-root-window frame) 'safe)))))

(provide 'frameset)
;;; frameset.el ends here
