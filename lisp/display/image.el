;;; image.el --- Images, as far as a terminal goes  -*- lexical-binding: t -*-

;;; Commentary:

;; No type of image is available on a terminal.  Types can be recognized, and text can carry
;; an image's description, but it is the text that shows.

;;; Code:

(defvar image-load-path (list 'data-directory 'load-path)
  "Where `image-search-load-path' looks: directories, and variables that hold some.")

;;;###autoload
(defvar image-types nil "The types of image that can be shown: none.")

(defvar image-map (make-sparse-keymap) "The keymap of inserted images.")

(defvar image-type-header-regexps
  '(("\\`\x89PNG\r\n" . png) ("\\`GIF8[79]a" . gif) ("\\`\xff\xd8" . jpeg)
    ("\\`P[1-6][ \t\r\n]" . pbm)
    ("\\`RIFF....WEBP" . webp) ("\\`\\(?:MM\0\\*\\|II\\*\0\\)" . tiff) ("/\\*.*XPM.\\*/" . xpm)
    ("\\`#define [a-z0-9_]+_width " . xbm) ("<svg" . svg))
  "Regexps for the first bytes of images, with their types.")

(defvar image-type-file-name-regexps
  '(("\\.png\\'" . png) ("\\.gif\\'" . gif) ("\\.jpe?g\\'" . jpeg) ("\\.webp\\'" . webp)
    ("\\.bmp\\'" . bmp) ("\\.xpm\\'" . xpm) ("\\.p[bgpn]m\\'" . pbm) ("\\.xbm\\'" . xbm)
    ("\\.ps\\'" . postscript) ("\\.tiff?\\'" . tiff) ("\\.svgz?\\'" . svg))
  "Regexps for the names of image files, with their types.")

;;;###autoload
(defcustom image-file-name-extensions
  '("png" "jpeg" "jpg" "gif" "tiff" "tif" "xbm" "xpm" "pbm" "pgm" "ppm" "pnm" "svg" "webp")
  "The extensions of image files."
  :type '(repeat string) :group 'files)

;;;###autoload
(defun image-file-name-regexp ()
  "Return a regexp for names that end in one of `image-file-name-extensions'."
  (concat "\\." (regexp-opt (append image-file-name-extensions
                                    (mapcar #'upcase image-file-name-extensions))
                            t)
          "\\'"))

;;;###autoload
(defun image-type-from-data (data)
  "Return the type of the image in the string DATA, or nil."
  (let ((case-fold-search nil))
    (assoc-default data image-type-header-regexps #'string-match-p)))

;;;###autoload
(defun image-type-from-file-header (file)
  "Return the type of the image in FILE, going by its first bytes, or nil."
  (when-let* ((file (image-search-load-path file)))
    (with-temp-buffer
      (set-buffer-multibyte nil)
      (insert-file-contents-literally file nil 0 256)
      (image-type-from-data (buffer-string)))))

;;;###autoload
(defun image-type-from-file-name (file)
  "Return the type of image that the name FILE suggests, or nil."
  (let ((case-fold-search t))
    (assoc-default file image-type-file-name-regexps #'string-match-p)))

;;;###autoload
(defun image-supported-file-p (file)
  "Return the type of the image FILE if it can be shown, which none can."
  (image-type-available-p (image-type-from-file-name file)))

(defun image-search-load-path (file &optional path)
  "Return the full name of the readable FILE in PATH or `image-load-path', or nil."
  (locate-file file (mapcan (lambda (place)
                              (copy-sequence
                               (ensure-list (if (symbolp place) (symbol-value place) place))))
                            (or path image-load-path))))

;;;###autoload
(defun image-type (source &optional type data-p)
  "Signal that the image SOURCE, a file or with DATA-P a string, of TYPE cannot be shown."
  (error "Invalid image type `%s'"
         (or type
             (if data-p
                 (image-type-from-data source)
               (or (image-type-from-file-header source) (image-type-from-file-name source)))
             (error "Cannot determine image type"))))

;;;###autoload
(defun create-image (file-or-data &optional type data-p &rest _props)
  "Signal, as `image-type' does for FILE-OR-DATA, TYPE and DATA-P, that there are no images."
  (image-type file-or-data type data-p))

;;;###autoload
(defun find-image (_specs &optional _cache)
  "Return nil: none of the images that SPECS describe can be shown."
  nil)

;;;###autoload
(defmacro defimage (symbol specs &optional doc)
  "Define the variable SYMBOL, with DOC, as what `find-image' gives for SPECS."
  (declare (doc-string 3) (indent defun))
  `(defvar ,symbol (find-image ',specs) ,doc))

(defun image--check (image)
  (unless (eq (car-safe image) 'image) (error "Not an image: %s" image)))

;;;###autoload
(defun insert-image (image &optional string area _slice _inhibit-isearch)
  "Insert STRING, or a space, marked as standing for IMAGE in the margin AREA or the text."
  (image--check image)
  (insert (propertize (or string " ") 'display (if area `((margin ,area) ,image) image)
                      'rear-nonsticky t)))

;;;###autoload
(defun put-image (image pos &optional string _area)
  "Show STRING, which stands for IMAGE, before POS.  Return the overlay."
  (image--check image)
  (let ((overlay (make-overlay pos pos)))
    (overlay-put overlay 'put-image t)
    (overlay-put overlay 'before-string (propertize (or string "x") 'display image))
    overlay))

;;;###autoload
(defun remove-images (start end &optional buffer)
  "Undo what `put-image' did between START and END of BUFFER."
  (with-current-buffer (or buffer (current-buffer))
    (remove-overlays start end 'put-image t)))

(defun image-property (image property)
  "Return PROPERTY of the description IMAGE."
  (declare (gv-setter image--set-property))
  (plist-get (cdr image) property))

(defun image--set-property (image property value)
  (setcdr image (plist-put (cdr image) property value))
  value)

(provide 'image)
;;; image.el ends here
