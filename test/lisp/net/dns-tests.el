;;; dns-tests.el --- Tests of name queries, against a server of our own  -*- lexical-binding: t -*-

(require 'ert)
(require 'dns)

(defun dns-tests--answer (process query)
  "Answer QUERY on PROCESS with one address, whose name points back at the question."
  (let ((reply (concat (substring query 2 4) (dns--shorts #x8180 1 1 0 0) (substring query 14)
                       (dns--shorts #xc00c 1 1 0 60 4) (unibyte-string 192 0 2 200))))
    (process-send-string process (concat (dns--shorts (length reply)) reply))))

(ert-deftest dns-query-reads-an-address ()
  (let* ((server (make-network-process :name "dns-server" :server t :host 'local :service t
                                       :coding 'binary :filter #'dns-tests--answer))
         (dns-servers '("127.0.0.1"))
         (dns--port (process-contact server :service)))
    (unwind-protect (should (equal (dns-query "a.example") "192.0.2.200"))
      (delete-process server))))

(ert-deftest dns-read-refuses-a-name-that-points-at-itself ()
  (should-error (dns-read (dns--shorts 1 0 1 0 0 0 #xc00c 1 1))))
