;;; face-commands.el --- Choosing, changing and listing faces and colors  -*- lexical-binding: t -*-

;;; Commentary:

;; Prompts for faces and colors, the commands that change one attribute, and the two listings.

;;; Code:

(defvar crm-separator)

;;;###autoload
(defvar face-name-history nil
  "The face names that were typed in the minibuffer.")

(defun face--named-faces (reference)
  "The faces that REFERENCE, the value of a `face' property, names."
  (seq-filter #'facep (if (face-list-p reference) reference (list reference))))

;;;###autoload
(defun face-at-point (&optional text multiple)
  "The face of the character after point, or nil.
If TEXT, prefer a face whose name is at point.  If MULTIPLE, return a list of all."
  (let* ((named (and text (intern-soft (thing-at-point 'symbol t))))
         (faces (append (and named (facep named) (list named))
                        (face--named-faces (or (get-char-property (point) 'read-face-name)
                                               (get-char-property (point) 'face))))))
    (if multiple (delete-dups faces) (car faces))))

(defun face--color-at-point (attribute)
  "The color that the faces after point give ATTRIBUTE."
  (let ((reference (get-char-property (point) 'face))
        (old-key (if (eq attribute :foreground) 'foreground-color 'background-color)))
    (or (seq-some (lambda (face)
                    (cond ((facep face) (face--specified face attribute nil t))
                          ((eq (car-safe face) old-key) (cdr face))
                          ((consp face) (plist-get face attribute))))
                  (if (face-list-p reference) reference (list reference)))
        (face-attribute 'default attribute))))

;;;###autoload
(defun foreground-color-at-point ()
  "The foreground color of the character after point."
  (face--color-at-point :foreground))

;;;###autoload
(defun background-color-at-point ()
  "The background color of the character after point."
  (face--color-at-point :background))

;;;###autoload
(defun read-face-name (prompt &optional default multiple)
  "Read the name of a face with PROMPT, and return it as a symbol.
DEFAULT, a face or a list of faces, is what empty input gives.
If MULTIPLE, read several names, separated by commas, and return a list."
  (let* ((defaults (mapcar (lambda (face) (format "%s" face)) (ensure-list default)))
         (default (and defaults (if multiple (string-join defaults ",") (car defaults))))
         (prompt (format-prompt (string-remove-suffix ": " prompt) default))
         (names (mapcar #'symbol-name (face-list))))
    (if multiple
        (mapcar #'intern
                (completing-read-multiple prompt names nil t nil 'face-name-history default))
      (let ((name (completing-read prompt names nil t nil 'face-name-history default)))
        (and (not (equal name "")) (intern name))))))

;;;###autoload
(defun read-color (&optional prompt convert-to-rgb allow-empty-name msg _foreground _face)
  "Read a color name or a #RRGGBB spec with PROMPT, and return it.
If CONVERT-TO-RGB, return the spec for a name.  ALLOW-EMPTY-NAME accepts empty
input.  If MSG, show the result in the echo area."
  (interactive "i\np\ni\np")
  (let* ((completion-ignore-case t)
         (color (completing-read (or prompt "Color (name or #RGB triplet): ") (defined-colors))))
    (cond ((equal color "")
           (unless allow-empty-name (user-error "No color was given")))
          ((not (color-defined-p color))
           (user-error "Unknown color: %s" color))
          (convert-to-rgb
           (setq color (apply #'format "#%04x%04x%04x" (color-values color)))))
    (when msg
      (message "Color: `%s'" color))
    color))

(defun face--read-target (prompt)
  "Read a face with PROMPT, offering the one at point."
  (read-face-name prompt (face-at-point t)))

;;;###autoload
(defun face-read-face-and-color (role)
  "Read a face, then a color for the ROLE it has in it, and return a list of the two."
  (let ((face (face--read-target (format "Set %s color of face" (downcase role)))))
    (list face (read-color (format-message "%s color for face `%s': " role face)))))

;;;###autoload
(defun make-face-bold (face &optional frame _noerror)
  "Make FACE bold, on FRAME or everywhere."
  (interactive (list (face--read-target "Make which face bold")))
  (set-face-bold face t frame))

;;;###autoload
(defun make-face-unbold (face &optional frame _noerror)
  "Make FACE not bold, on FRAME or everywhere."
  (interactive (list (face--read-target "Make which face non-bold")))
  (set-face-bold face nil frame))

;;;###autoload
(defun make-face-italic (face &optional frame _noerror)
  "Make FACE italic, on FRAME or everywhere."
  (interactive (list (face--read-target "Make which face italic")))
  (set-face-italic face t frame))

;;;###autoload
(defun make-face-unitalic (face &optional frame _noerror)
  "Make FACE not italic, on FRAME or everywhere."
  (interactive (list (face--read-target "Make which face non-italic")))
  (set-face-italic face nil frame))

;;;###autoload
(defun make-face-bold-italic (face &optional frame _noerror)
  "Make FACE bold and italic, on FRAME or everywhere."
  (interactive (list (face--read-target "Make which face bold-italic")))
  (set-face-attribute face frame :weight 'bold :slant 'italic))

;;;###autoload
(defun invert-face (face &optional frame)
  "Swap the foreground and background of FACE, on FRAME or everywhere.  Return FACE.
A face with neither color gets those of the default face, swapped."
  (interactive (list (face--read-target "Invert face")))
  (let ((source (if (or (face-foreground face frame) (face-background face frame)) face 'default)))
    (set-face-attribute face frame
                        :foreground (face-attribute source :background frame)
                        :background (face-attribute source :foreground frame)))
  face)

;;;###autoload
(defun modify-face (face &optional foreground background stipple bold-p italic-p underline
                         inverse-p frame)
  "Set several attributes of FACE at once, on FRAME or everywhere.
FOREGROUND, BACKGROUND, STIPPLE, BOLD-P, ITALIC-P, UNDERLINE and INVERSE-P are
their new values."
  (set-face-attribute face frame :foreground foreground :background background
                      :stipple stipple :bold bold-p :italic italic-p
                      :underline underline :inverse-video inverse-p))

;;;###autoload
(defun set-foreground-color (color-name)
  "Make COLOR-NAME the color of text in the selected frame."
  (interactive (list (read-color "Foreground color: ")))
  (set-face-foreground 'default color-name (selected-frame)))

;;;###autoload
(defun set-background-color (color-name)
  "Make COLOR-NAME the background of the selected frame."
  (interactive (list (read-color "Background color: ")))
  (set-face-background 'default color-name (selected-frame)))

;;;###autoload
(defun set-cursor-color (color-name)
  "Record COLOR-NAME as the cursor color of the selected frame."
  (interactive (list (read-color "Cursor color: ")))
  (set-frame-parameter nil 'cursor-color color-name))

;;;###autoload
(defun set-mouse-color (color-name)
  "Record COLOR-NAME as the mouse pointer color of the selected frame."
  (interactive (list (read-color "Mouse color: ")))
  (set-frame-parameter nil 'mouse-color color-name))

;;;###autoload
(defun set-border-color (color-name)
  "Record COLOR-NAME as the border color of the selected frame."
  (interactive (list (read-color "Border color: ")))
  (set-frame-parameter nil 'border-color color-name))

;;;; Listings

(defcustom list-faces-sample-text "abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ"
  "The text that `list-faces-display' shows in each face."
  :type 'string
  :group 'faces)

;;;###autoload
(defun list-faces-display (&optional regexp)
  "List the faces, each with a sample.  With REGEXP, only those whose names match it."
  (interactive (list (and current-prefix-arg (read-regexp "List faces matching regexp"))))
  (let ((names (seq-filter (lambda (name) (string-match-p (or regexp "") name))
                           (sort (mapcar #'symbol-name (face-list)) #'string<))))
    (unless names
      (user-error "No faces matching \"%s\"" regexp))
    (with-help-window "*Faces*"
      (with-current-buffer standard-output
        (setq truncate-lines t)
        (let ((width (1+ (apply #'max (mapcar #'length names)))))
          (dolist (name names)
            (insert (string-pad name width)
                    (propertize list-faces-sample-text 'face (intern name)) "\n")))))))

;;;###autoload
(defun list-colors-display (&optional list buffer-name)
  "Show the colors in LIST, or all that have names, in a buffer called BUFFER-NAME."
  (interactive)
  (with-help-window (or buffer-name "*Colors*")
    (with-current-buffer standard-output
      (setq truncate-lines t)
      (dolist (color (or list (defined-colors)))
        (insert (propertize (string-pad color 22) 'face
                            (list :background color :foreground (readable-foreground-color color)))
                " " (propertize (string-pad color 22) 'face (list :foreground color))
                (apply #'format " #%02x%02x%02x\n"
                       (mapcar (lambda (part) (ash part -8)) (color-values color))))))))

;;;###autoload
(defun make-separator-line (&optional length)
  "Return a line of dashes that is LENGTH long, or as wide as the window."
  (concat (propertize (make-string (or length (1- (window-width))) ?-) 'face
                      'separator-line) "\n"))

(provide 'face-commands)
;;; face-commands.el ends here
