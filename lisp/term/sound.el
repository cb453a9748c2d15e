;;; sound.el --- Playing sounds  -*- lexical-binding: t -*-

;;; Commentary:

;; Sounds are played by the first of `sound-players' that is installed.

;;; Code:

;;;###autoload
(defvar play-sound-functions nil
  "Functions called with the specification of a sound before it is played.")

(defcustom sound-players
  '(("paplay" "--volume=%d" . 65536) ("afplay" "-v %s" . 1) ("play" "-v %s" . 1) ("aplay"))
  "The programs that can play a sound file, as (PROGRAM VOLUME-OPTION . FULL-VOLUME)."
  :type '(alist :key-type string)
  :group 'multimedia)

(defun sound--volume-arguments (player volume)
  "Return the arguments that set the VOLUME of PLAYER, an element of `sound-players'."
  (pcase-let ((`(,_ ,option . ,full) player))
    (and volume option
         (split-string (format option (* full (if (floatp volume) volume (/ volume 100.0))))))))

;;;###autoload
(defun play-sound (sound)
  "Play SOUND, which is (sound KEYWORD VALUE...), and wait until it is over.
:file is a file name, relative to `data-directory'; or :data is a string.
:volume is an integer up to 100, or a float up to 1."
  (let* ((properties (and (eq (car-safe sound) 'sound) (cdr sound)))
         (file (plist-get properties :file))
         (data (plist-get properties :data))
         (volume (plist-get properties :volume)))
    (unless (and (or (stringp file) (stringp data))
                 (or (null volume)
                     (and (numberp volume) (<= 0 volume (if (floatp volume) 1 100)))))
      (error "Invalid sound specification"))
    (when (and file (not (file-readable-p (setq file (expand-file-name file data-directory)))))
      (signal 'file-missing (list "Could not open sound file" "No such file or directory" file)))
    (let ((player (or (seq-find (lambda (entry) (executable-find (car entry))) sound-players)
                      (error "No sound player is installed; tried %s"
                             (mapconcat #'car sound-players ", "))))
          (coding-system-for-write 'binary))
      (run-hook-with-args 'play-sound-functions sound)
      (let ((source (or file (make-temp-file "sound" nil nil data))))
        (unwind-protect
            (apply #'process-lines (car player)
                   `(,@(sound--volume-arguments player volume) ,source))
          (unless file
            (delete-file source)))))
    nil))

;;;###autoload
(defun play-sound-file (file &optional volume device)
  "Play the sound in FILE.  VOLUME and DEVICE are as for `play-sound'."
  (interactive "fPlay sound file: ")
  (play-sound (list 'sound :file file :volume volume :device device)))

(provide 'sound)
;;; sound.el ends here
