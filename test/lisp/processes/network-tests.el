;;; network-tests.el --- Tests of sockets and file watches  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)
(require 'filenotify)

(defun network-tests--wait (condition)
  "Take events until CONDITION returns non-nil."
  (with-timeout (20 (ert-fail "The condition never held"))
    (while (not (funcall condition))
      (read-event nil nil 0.01))))

(defun network-tests--shout (server-options &rest client-options)
  "Return what a server with SERVER-OPTIONS that upcases says to a client with CLIENT-OPTIONS."
  (let* ((answer nil)
         (server (apply #'make-network-process :name "shouter" :server t :coding 'utf-8
                        :filter (lambda (client text) (process-send-string client (upcase text)))
                        server-options))
         (client (apply #'make-network-process :name "caller" :coding 'utf-8
                        :service (process-contact server :service)
                        :filter (lambda (_ text) (setq answer text))
                        client-options)))
    (process-send-string client "héllo")
    (network-tests--wait (lambda () answer))
    (delete-process client)
    (delete-process server)
    answer))

(ert-deftest network-streams-and-datagrams ()
  (should (equal (network-tests--shout '(:host local :service t) :host 'local) "HÉLLO"))
  (should (equal (network-tests--shout '(:host local :service t) :host 'local :nowait t) "HÉLLO"))
  (should (equal (network-tests--shout '(:host local :service t :type datagram)
                                       :host 'local :type 'datagram)
                 "HÉLLO")))

(ert-deftest network-local-sockets ()
  (let ((directory (make-temp-file "sockets" t)))
    (unwind-protect
        (let ((socket (expand-file-name "socket" directory)))
          (should-error (make-network-process :name "early" :family 'local :service socket)
                        :type 'file-error)
          (should-not (get-process "early"))
          (should (equal (network-tests--shout `(:family local :service ,socket) :family 'local)
                         "HÉLLO")))
      (delete-directory directory t))))

(ert-deftest network-sentinels-follow-a-connection ()
  (let* ((events nil)
         (server (make-network-process :name "listener" :server t :host 'local :service t
                                       :filter #'ignore
                                       :sentinel (lambda (_ event) (push event events))))
         (client (open-network-stream "caller" nil "127.0.0.1" (process-contact server :service))))
    (should (equal (mapcar #'process-status (list server client)) '(listen open)))
    (network-tests--wait (lambda () events))
    (delete-process client)
    (network-tests--wait (lambda () (cdr events)))
    (should (equal events '("connection broken by remote peer\n" "open from 127.0.0.1\n")))
    (delete-process server)))

(ert-deftest network-addresses-as-text ()
  (should (equal (format-network-address [127 0 0 1 80]) "127.0.0.1:80"))
  (should (equal (format-network-address [0 0 0 0 0 0 0 1 80]) "[0:0:0:0:0:0:0:1]:80"))
  (should (equal (format-network-address [127 0 0 1 80] t) "127.0.0.1")))

(ert-deftest network-file-watches-follow-a-life ()
  (let* ((directory (make-temp-file "watched" t))
         (file (expand-file-name "file~" directory))
         (actions nil)
         (watch (file-notify-add-watch file '(change attribute-change)
                                       (lambda (event) (push (nth 1 event) actions))))
         (expect (lambda (action) (network-tests--wait (lambda () (memq action actions))))))
    (unwind-protect
        (progn (write-region "a" nil file nil 'silent)
               (funcall expect 'created)
               (write-region "b" nil file t 'silent)
               (funcall expect 'changed)
               (set-file-modes file #o400)
               (funcall expect 'attribute-changed)
               (delete-file file)
               (funcall expect 'deleted)
               (funcall expect 'stopped)
               (should-not (file-notify-valid-p watch)))
      (delete-directory directory t))))

;;; network-tests.el ends here
