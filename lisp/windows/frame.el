;;; frame.el --- Frames on one terminal  -*- lexical-binding: t -*-

;;; Commentary:

;; Root frames take turns to fill the terminal.  A frame with a `parent-frame' parameter
;; floats above its parent, with a border unless it is `undecorated'.

;;; Code:

(defgroup frames nil
  "Frames, which hold windows."
  :group 'environment)

(defcustom default-frame-alist nil
  "Parameters for every new frame, where `make-frame' is not given others."
  :type '(alist :key-type symbol :value-type sexp)
  :group 'frames)

(defcustom initial-frame-alist nil
  "Parameters for the first frame.  They override `default-frame-alist'."
  :type '(alist :key-type symbol :value-type sexp)
  :group 'frames)

(defcustom minibuffer-frame-alist '((width . 80) (height . 2))
  "Parameters for new frames that have only a minibuffer."
  :type '(alist :key-type symbol :value-type sexp)
  :group 'frames)

(defvar window-system-default-frame-alist nil
  "Alist of frame parameters by window system.  The entry for nil applies on a terminal.")

(defvar frame-inherited-parameters nil
  "The parameters that a new frame copies from the selected one.")

(defvar before-make-frame-hook nil
  "Hook that `make-frame' runs first.")

(defvar after-make-frame-functions nil
  "Functions that `make-frame' calls with the new frame.")

(defvar frame-name-history nil
  "History of the frame names read in the minibuffer.")

(defun set-frame-parameter (frame parameter value)
  "Set FRAME's PARAMETER to VALUE.  FRAME nil means the selected frame."
  (modify-frame-parameters frame (list (cons parameter value))))

(defun frame--default-parameters ()
  "Return the parameters that the user wants all frames to have."
  (append (cdr (assq nil window-system-default-frame-alist)) default-frame-alist))

(defun frame-notice-user-settings ()
  "Give the first frame the parameters that the init file has asked for."
  (modify-frame-parameters nil (append initial-frame-alist (frame--default-parameters))))

(defun modify-all-frames-parameters (alist)
  "Set the parameters in ALIST on all frames, present and future."
  (dolist (frame (frame-list))
    (modify-frame-parameters frame alist))
  (dolist (entry alist)
    (setq initial-frame-alist (assq-delete-all (car entry) initial-frame-alist)
          default-frame-alist (assq-delete-all (car entry) default-frame-alist)))
  (setq default-frame-alist (append alist default-frame-alist)))

;;;; Making and deleting

(defun make-frame (&optional parameters)
  "Make a frame that shows the current buffer, and return it without selecting it.
PARAMETERS is an alist; `default-frame-alist' supplies the rest.  A child frame
has a `parent-frame', and heeds `left', `top', `width', `height', `undecorated',
`visibility' and `minibuffer'."
  (interactive)
  (run-hooks 'before-make-frame-hook)
  (let* ((inherited (append frame-inherited-parameters
                            (and (not (cdr (assq 'parent-frame parameters)))
                                 '(menu-bar-lines tab-bar-lines))))
         (frame (make-terminal-frame
                 (append parameters
                         (and (eq (cdr (assq 'minibuffer parameters)) 'only)
                              minibuffer-frame-alist)
                         (frame--default-parameters)
                         (mapcar (lambda (name) (cons name (frame-parameter nil name)))
                                 inherited)))))
    (run-hook-with-args 'after-make-frame-functions frame)
    frame))

(defun make-frame-command ()
  "Make a new frame and select it."
  (interactive)
  (select-frame (make-frame)))

(defun clone-frame (&optional frame no-windows)
  "Make a frame with the parameters of FRAME, and select it.
It gets the same windows too, unless NO-WINDOWS, the prefix argument."
  (interactive "i\nP")
  (let ((clone (make-frame (assq-delete-all 'name (frame-parameters frame)))))
    (unless no-windows
      (window-state-put (window-state-get (frame-root-window frame)) (frame-root-window clone)))
    (select-frame clone)))

(defun delete-other-frames (&optional frame _iconify)
  "Delete all root frames except FRAME's, by default the selected one."
  (interactive)
  (let ((kept (frame-root-frame frame)))
    (dolist (other (frame-list))
      (when (and (frame-live-p other) (not (frame-parent other)) (not (eq other kept)))
        (delete-frame other)))))

;;;; Finding and selecting

(defun filtered-frame-list (predicate)
  "Return the frames that satisfy PREDICATE."
  (window--filter predicate (frame-list)))

(defun minibuffer-frame-list ()
  "Return the frames that have a minibuffer window of their own."
  (filtered-frame-list (lambda (frame) (eq frame (window-frame (minibuffer-window frame))))))

(defun get-device-terminal (device)
  "Return the terminal that DEVICE stands for: nil, a frame, a terminal or its name."
  (if (or (terminal-live-p device) (equal device (terminal-name)))
      (frame-terminal)
    (error "Display %s does not exist" device)))

(defun frames-on-display-list (&optional device)
  "Return the frames on the terminal DEVICE."
  (and (get-device-terminal device) (frame-list)))

(defun framep-on-display (&optional terminal)
  "Return the `framep' of the frames on TERMINAL."
  (terminal-live-p (get-device-terminal terminal)))

(defun select-frame-set-input-focus (frame &optional norecord)
  "Select FRAME and bring it into view.  NORECORD is as in `select-window'."
  (select-frame frame norecord)
  (raise-frame frame))

(defun other-frame (arg)
  "Select the visible frame ARG places on in cyclic order, or back if ARG is negative."
  (interactive "p")
  (let ((frame (selected-frame)))
    (dotimes (_ (abs arg))
      (setq frame (funcall (if (> arg 0) #'next-frame #'previous-frame) frame 'visible)))
    (select-frame-set-input-focus frame)))

(defun get-other-frame ()
  "Return a frame other than the selected one, made if there is none."
  (if (eq (next-frame) (selected-frame)) (make-frame) (next-frame)))

(defun next-window-any-frame ()
  "Select the next window, going on to another frame after the last."
  (interactive)
  (select-window (next-window nil nil 'visible)))

(defun previous-window-any-frame ()
  "Select the previous window, going back to another frame before the first."
  (interactive)
  (select-window (previous-window nil nil 'visible)))

(defalias 'next-multiframe-window #'next-window-any-frame)
(defalias 'previous-multiframe-window #'previous-window-any-frame)

(defun handle-switch-frame (event)
  "Select the frame that the `switch-frame' EVENT names."
  (interactive "e")
  (when (frame-live-p (cadr event))
    (select-frame (cadr event))))

(defun tear-off-window (&optional click)
  "Move the selected window, or the one that CLICK is in, to a frame of its own."
  (interactive (list last-nonmenu-event))
  (let* ((window (if (consp click) (posn-window (event-start click)) (selected-window)))
         (state (window-state-get window)))
    (delete-window window)
    (window-state-put state (frame-root-window (select-frame (make-frame))) t)))

(defun set-frame-name (name)
  "Call the selected frame NAME.  The mode line shows it."
  (interactive (list (read-string "Frame name: " nil 'frame-name-history)))
  (set-frame-parameter nil 'name name))

(defun make-frame-names-alist ()
  "Return an alist of the frames by name."
  (mapcar (lambda (frame) (cons (frame-parameter frame 'name) frame)) (frame-list)))

(defun select-frame-by-name (name)
  "Select the frame called NAME."
  (interactive (list (completing-read "Select Frame: " (make-frame-names-alist)
                                      nil t nil 'frame-name-history)))
  (select-frame-set-input-focus (or (cdr (assoc name (make-frame-names-alist)))
                                    (error "There is no frame named `%s'" name))))

;;;; Configurations

(defun current-frame-configuration ()
  "Return a record of all frames, with their parameters and window configurations."
  (cons 'frame-configuration
        (mapcar (lambda (frame)
                  (list frame (frame-parameters frame) (current-window-configuration frame)))
                (frame-list))))

(defun frame-configuration-p (object)
  "Return non-nil if OBJECT looks like a value of `current-frame-configuration'."
  (eq (car-safe object) 'frame-configuration))

(defun set-frame-configuration (configuration &optional nodelete)
  "Put the frames back as CONFIGURATION has them.  Delete newer ones, unless NODELETE."
  (unless (frame-configuration-p configuration)
    (signal 'wrong-type-argument (list 'frame-configuration-p configuration)))
  (pcase-dolist (`(,frame ,parameters ,windows) (cdr configuration))
    (when (frame-live-p frame)
      (modify-frame-parameters frame parameters)
      (set-window-configuration windows)))
  (dolist (frame (frame-list))
    (unless (or nodelete (assq frame (cdr configuration)))
      (delete-frame frame))))

;;;; Geometry

(defun frame-edges (&optional frame type)
  "Return the edges (LEFT TOP RIGHT BOTTOM) of FRAME on the screen.
If TYPE is `inner-edges', leave out the menu bar and tab bar."
  (pcase-let* ((root (frame-root-window frame))
               (`(,x ,y . ,_) (window-edges root nil t))
               (left (- x (window-left-column root)))
               (bottom (+ (- y (window-top-line root)) (frame-total-lines frame))))
    (list left
          (- bottom (if (eq type 'inner-edges) (frame-height frame) (frame-total-lines frame)))
          (+ left (frame-width frame))
          bottom)))

(defun frame-geometry (&optional frame)
  "Return an alist of the sizes of FRAME and its parts."
  (let ((width (frame-width frame)))
    `((outer-position . ,(frame-position frame))
      (outer-size ,width . ,(frame-total-lines frame))
      (external-border-size 0 . 0) (outer-border-width . 0) (title-bar-size 0 . 0)
      (menu-bar-external) (menu-bar-size ,width . ,(frame-parameter frame 'menu-bar-lines))
      (tab-bar-size ,width . ,(frame-parameter frame 'tab-bar-lines))
      (tool-bar-external) (tool-bar-position) (tool-bar-size 0 . 0)
      (internal-border-width . 0))))

(defun frame-char-size (&optional window-or-frame horizontal)
  "Return the height of a character in WINDOW-OR-FRAME, or its width if HORIZONTAL."
  (funcall (if horizontal #'frame-char-width #'frame-char-height)
           (window-frame (frame-root-window window-or-frame))))

(defun frame-size-changed-p (&optional frame)
  "Return non-nil if a window of FRAME changed size since the change functions last ran."
  (and (window--find (lambda (window)
                       (or (/= (window-old-pixel-width window) (window-total-width window))
                           (/= (window-old-pixel-height window) (window-total-height window))))
                     (window-list frame t))
       t))

(defun frame-monitor-attributes (&optional frame)
  "Return an alist that describes the terminal of FRAME as if it were a monitor."
  (let ((area (frame-edges (frame-root-frame frame))))
    `((geometry ,@area) (workarea ,@area) (mm-size nil nil) (frames ,@(frame-list)))))

(defun frame-monitor-attribute (attribute &optional frame _x _y)
  "Return ATTRIBUTE from the `frame-monitor-attributes' of FRAME."
  (cdr (assq attribute (frame-monitor-attributes frame))))

(defun frame-monitor-geometry (&optional frame _x _y)
  "Return (X Y WIDTH HEIGHT) for the terminal of FRAME."
  (frame-monitor-attribute 'geometry frame))

(defalias 'frame-monitor-workarea #'frame-monitor-geometry)

(define-key ctl-x-5-map "0" #'delete-frame)
(define-key ctl-x-5-map "1" #'delete-other-frames)
(define-key ctl-x-5-map "2" #'make-frame-command)
(define-key ctl-x-5-map "c" #'clone-frame)
(define-key ctl-x-5-map "o" #'other-frame)
(define-key window-prefix-map "^f" #'tear-off-window)
(define-key global-map [switch-frame] #'handle-switch-frame)

(defvar frame-or-buffer-changed--state nil
  "What `frame-or-buffer-changed-p' saw last, unless it was given another variable.")

(defun frame-or-buffer-changed-p (&optional variable)
  "Return t if the frames or the visible buffers have changed since the last call.
VARIABLE is where to remember their state."
  (let ((holder (or variable 'frame-or-buffer-changed--state))
        (state (mapcar (lambda (frame) (list frame (frame-parameter frame 'name))) (frame-list))))
    (dolist (buffer (buffer-list))
      (unless (string-prefix-p " " (buffer-name buffer))
        (push (list buffer (buffer-local-value 'buffer-read-only buffer)
                    (buffer-modified-p buffer))
              state)))
    (unless (and (boundp holder) (equal state (symbol-value holder)))
      (set holder state)
      t)))

(provide 'tty-child-frames)
(provide 'frame)
;;; frame.el ends here
