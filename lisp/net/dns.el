;;; dns.el --- Asking name servers for records  -*- lexical-binding: t -*-

;;; Commentary:

;; Queries go over TCP, so that no answer is too long.

;;; Code:

(defvar dns-servers nil "The name servers to ask, or nil for those of the system.")
(defvar dns-timeout 5 "How many seconds to wait for an answer.")
(defvar dns--port 53)

(defvar dns-query-types
  '((A 1) (NS 2) (CNAME 5) (SOA 6) (PTR 12) (MX 15) (TXT 16) (AAAA 28) (SRV 33) (* 255))
  "The types of record, with their numbers.")

(defun dns-set-servers ()
  "Set `dns-servers' to the name servers of the system."
  (setq dns-servers
        (and (file-readable-p "/etc/resolv.conf")
             (with-temp-buffer
               (insert-file-contents "/etc/resolv.conf")
               (seq-keep (lambda (line) (pcase (split-string line) (`("nameserver" ,host) host)))
                         (string-lines (buffer-string)))))))

(defun dns--shorts (&rest numbers)
  (mapconcat (lambda (number) (unibyte-string (ash number -8) (logand number 255))) numbers))

(defun dns--question (name type)
  "Return the message that asks for the records of TYPE that NAME has."
  (concat (dns--shorts (random 65536) #x100 1 0 0 0)
          (mapconcat (lambda (label)
                       (unless (string-match-p "\\`[!-~]\\{1,63\\}\\'" label)
                         (error "Invalid domain name: %s" name))
                       (concat (unibyte-string (length label)) (string-to-unibyte label)))
                     (split-string name "\\." t))
          "\0" (dns--shorts (cadr (or (assq type dns-query-types) (error "Unknown type %s" type)))
                            1)))

(defun dns--bytes (count)
  (buffer-substring (point) (progn (forward-char count) (point))))

(defun dns--number (size)
  (seq-reduce (lambda (total byte) (+ (* total 256) byte)) (dns--bytes size) 0))

(defun dns--name ()
  "Read a name, whose end may be given by a pointer to an earlier one."
  (let ((start (point))
        (labels nil)
        (size nil))
    (while (< 0 (setq size (dns--number 1)) #xc0)
      (push (dns--bytes size) labels))
    (when (> size 0)
      (let ((target (+ (point-min) (* 256 (- size #xc0)) (dns--number 1))))
        (unless (< target start) (error "Malformed DNS answer"))
        (save-excursion (goto-char target) (push (dns--name) labels))))
    (string-join (nreverse labels) ".")))

(defun dns--record ()
  "Read a record, as (NAME (type TYPE) (ttl SECONDS) (data DATA))."
  (let* ((name (dns--name))
         (type (car (rassoc (list (dns--number 2)) dns-query-types)))
         (ttl (progn (forward-char 2) (dns--number 4)))
         (size (dns--number 2))
         (data (save-excursion
                 (pcase type
                   ('A (mapconcat #'number-to-string (dns--bytes 4) "."))
                   ('AAAA (mapconcat (lambda (_) (format "%x" (dns--number 2))) (make-list 8 nil)
                                     ":"))
                   ((or 'NS 'CNAME 'PTR) (dns--name))
                   ('MX (cons (dns--number 2) (dns--name)))
                   ('TXT (dns--bytes (dns--number 1)))
                   ('SRV `((priority ,(dns--number 2)) (weight ,(dns--number 2))
                           (port ,(dns--number 2)) (target ,(dns--name))))
                   (_ (dns--bytes size))))))
    (forward-char size)
    `(,name (type ,type) (ttl ,ttl) (data ,data))))

(defun dns-read (packet)
  "Return the message PACKET as an alist with `response-code' and `answers'."
  (with-temp-buffer
    (set-buffer-multibyte nil)
    (save-excursion (insert packet))
    (pcase-let ((`(,id ,flags ,questions ,answers) (mapcar #'dns--number '(2 2 2 2 4))))
      (dotimes (_ questions) (dns--name) (forward-char 4))
      `((id ,id)
        (response-code ,(nth (logand flags 15) '( no-error format-error server-failure name-error
                                                  not-implemented refused)))
        (answers ,(mapcar (lambda (_) (dns--record)) (make-list answers nil)))))))

(defun dns-get (type spec)
  "Return the field TYPE of SPEC, a message or a record."
  (cadr (assq type spec)))

(defun dns--exchange (server question)
  "Send QUESTION to SERVER, and return its answer, or nil if none comes in time."
  (let* ((reply "")
         (deadline (+ (float-time) dns-timeout))
         (process (make-network-process :name "dns" :host server :service dns--port :coding 'binary
                                        :noquery t :sentinel #'ignore
                                        :filter (lambda (_ bytes)
                                                  (setq reply (concat reply bytes)))))
         (complete-p (lambda () (and (> (length reply) 2)
                                     (>= (- (length reply) 2)
                                         (+ (* 256 (aref reply 0)) (aref reply 1)))))))
    (unwind-protect
        (progn (process-send-string process (concat (dns--shorts (length question)) question))
               (while (and (not (funcall complete-p)) (< (float-time) deadline))
                 (accept-process-output process 0.1))
               (and (funcall complete-p) (substring reply 2)))
      (delete-process process))))

;;;###autoload
(defun dns-query (name &optional type full reverse)
  "Return the data of the first record of TYPE, by default `A', that NAME has.
FULL means return the whole answer.  REVERSE means that NAME is an IPv4 address to name."
  (let* ((type (if reverse 'PTR (or type 'A)))
         (name (if reverse
                   (concat (string-join (nreverse (split-string name "\\.")) ".") ".in-addr.arpa")
                 name))
         (server (car (or dns-servers (dns-set-servers) (error "No DNS server is configured")))))
    (when-let* ((packet (dns--exchange server (dns--question name type)))
                (answer (dns-read packet)))
      (if full
          answer
        (dns-get 'data (seq-find (lambda (record) (eq (dns-get 'type record) type))
                                 (dns-get 'answers answer)))))))

(provide 'dns)
;;; dns.el ends here
