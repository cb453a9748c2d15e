;;; bindat-types.el --- The basic types of binary data  -*- lexical-binding: t -*-

;;; Commentary:

;; Integers, strings, bit sets, padding and repetition.  See bindat.el.

;;; Code:

(defvar bindat-raw nil
  "The bytes being unpacked or packed, or nil while they are only being counted.")

(defvar bindat-idx 0
  "The index of the next byte of `bindat-raw'.")

(defun bindat--make-type (read write)
  "Return a type that unpacks by calling READ, and packs by calling WRITE with a value."
  (record 'bindat--type read write))

(defun bindat--read (type)
  "Unpack and return a value of TYPE."
  (funcall (aref type 1)))

(defun bindat--write (type value)
  "Pack VALUE as TYPE, and return it."
  (funcall (aref type 2) value)
  value)

(defun bindat--read-bytes (count)
  "Return a list of the next COUNT bytes."
  (append (substring bindat-raw bindat-idx (setq bindat-idx (+ bindat-idx count))) nil))

(defun bindat--write-bytes (bytes count)
  "Write the sequence BYTES, or as much as fits, in a field of COUNT bytes."
  (when bindat-raw
    (seq-do-indexed (lambda (byte offset) (aset bindat-raw (+ bindat-idx offset) byte))
                    (seq-take bytes count)))
  (setq bindat-idx (+ bindat-idx count)))

(defun bindat--converted (type decode encode)
  "Return a type that is TYPE with DECODE applied after unpacking, and ENCODE before packing."
  (bindat--make-type (lambda () (funcall decode (bindat--read type)))
                     (lambda (value) (bindat--write type (funcall encode value)))))

(defun bindat--bytes (count)
  "Return the type of a list of COUNT bytes."
  (bindat--make-type (lambda () (bindat--read-bytes count))
                     (lambda (bytes) (bindat--write-bytes bytes count))))

(defun bindat--unsigned (bits little-endian)
  "Return the type of an unsigned integer of BITS, with its low byte first if LITTLE-ENDIAN."
  (let* ((ascending (number-sequence 0 (1- bits) 8))
         (shifts (if little-endian ascending (reverse ascending))))
    (bindat--converted (bindat--bytes (length shifts))
                       (lambda (bytes) (apply #'logior (seq-mapn #'ash bytes shifts)))
                       (lambda (value)
                         (mapcar (lambda (shift)
                                   (logand (ash (or value 0) (- shift)) #xff)) shifts)))))

(defun bindat--signed (bits little-endian)
  "Return the type of a signed integer of BITS, with its low byte first if LITTLE-ENDIAN."
  (bindat--converted (bindat--unsigned bits little-endian)
                     (lambda (value) (- value (* 2 (logand value (ash 1 (1- bits))))))
                     #'identity))

(defun bindat--string (length)
  "Return the type of a string of LENGTH bytes."
  (bindat--converted (bindat--bytes length)
                     (lambda (bytes) (apply #'unibyte-string bytes))
                     (lambda (string) (if (stringp string) (string-to-unibyte string) string))))

(defun bindat--terminated-string (length)
  "Return the type of a string that ends at a null byte, in a field of LENGTH if that is non-nil."
  (bindat--make-type
   (lambda ()
     (let* ((size (or length (1+ (seq-position (substring bindat-raw bindat-idx) 0))))
            (field (bindat--read (bindat--string size))))
       (substring field 0 (string-search "\0" field))))
   (lambda (string)
     (bindat--write (bindat--string (or length (1+ (length string)))) (concat string "\0")))))

(defun bindat--bits (length)
  "Return the type of a list of the numbers of the bits that are set in LENGTH bytes."
  (bindat--converted (bindat--unsigned (* 8 length) nil)
                     (lambda (value)
                       (seq-filter (lambda (bit) (= (logand (ash value (- bit)) 1) 1))
                                   (number-sequence 0 (1- (* 8 length)))))
                     (lambda (bits) (apply #'logior (mapcar (lambda (bit) (ash 1 bit)) bits)))))

(defun bindat--skipping (count)
  "Return a type that skips as many bytes as the function COUNT says, and unpacks as nil."
  (let ((skip (lambda (&optional _) (ignore (bindat--write-bytes nil (funcall count))))))
    (bindat--make-type skip skip)))

(defun bindat--fill (length)
  "Return the type of LENGTH unused bytes."
  (bindat--skipping (lambda () length)))

(defun bindat--align (length)
  "Return the type of the unused bytes up to the next multiple of LENGTH."
  (bindat--skipping (lambda () (mod (- bindat-idx) length))))

(defun bindat--list (count element)
  "Return the type of a list of COUNT values of the type ELEMENT."
  (bindat--make-type (lambda () (mapcar #'bindat--read (make-list count element)))
                     (lambda (values)
                       (let ((left (append values nil)))
                         (dotimes (_ count) (bindat--write element (pop left)))))))

(defun bindat--vector (count element)
  "Return the type of a vector of COUNT values of the type ELEMENT."
  (bindat--converted (bindat--list count element) #'vconcat #'identity))

(provide 'bindat-types)
;;; bindat-types.el ends here
