;;; url-tests.el --- Tests of fetching URLs  -*- lexical-binding: t -*-

(require 'ert)
(require 'url)
(require 'local-server)

(defun url-tests-text (url)
  (with-temp-buffer (url-insert-file-contents url) (buffer-string)))

(defun url-tests-status (url)
  (let (outcome)
    (url-retrieve url (lambda (status) (setq outcome (list status))))
    (while (not outcome) (accept-process-output nil 0.01))
    (car outcome)))

(ert-deftest url-response-layout ()
  (with-local-server (local-server-reply "a\r\nb" "Content-Type: text/plain")
    (with-current-buffer (url-retrieve-synchronously (concat base "/x y?q=é#part"))
      (should (equal (buffer-string)
                     "HTTP/1.1 200 OK\nContent-Type: text/plain\nContent-Length: 4\n\na\r\nb"))
      (should (equal (list url-http-response-status (- (point-max) url-http-end-of-headers)) '(200 5))))
    (should (string-prefix-p "GET /x%20y?q=%C3%A9 HTTP/1.1\r\n" (car local-server-requests)))))

(ert-deftest url-chunks-split-anywhere ()
  (let ((reply (concat "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n"
                       "3;x=y\r\nab\n\r\nA\r\n0123456789\r\n0\r\nTrailer: 1\r\n\r\n")))
    (dotimes (cut (length reply))
      (with-temp-buffer
        (set-buffer-multibyte nil)
        (insert (substring reply 0 cut))
        (unless (url-http-read-response nil)
          (goto-char (point-max))
          (insert (substring reply cut))
          (should (url-http-read-response nil)))
        (should (equal (url-response-body "") "ab\n0123456789"))))))

(ert-deftest url-gzip-and-charset ()
  (let ((file (make-temp-file "url" nil ".gz")))
    (let ((coding-system-for-write 'latin-1)) (write-region "café" nil file nil 'silent))
    (with-local-server (local-server-reply (with-temp-buffer (set-buffer-multibyte nil)
                                                             (insert-file-contents-literally file)
                                                             (buffer-string))
                                           "Content-Encoding: gzip"
                                           "Content-Type: text/plain; charset=ISO-8859-1")
      (should (equal (url-tests-text base) "café")))))

(ert-deftest url-post-redirect-and-cookies ()
  (with-local-server (if (equal path "/a/form")
                         "HTTP/1.1 303 See\r\nSet-Cookie: k=v; Path=/\r\nLocation: ../done\r\n\r\n"
                       (local-server-reply "ok"))
    (let ((url-request-method "POST") (url-request-data "x=1") (url-cookie-storage nil)
          (url-request-extra-headers '(("X-Mine" . "yes"))))
      (should (equal (url-tests-status (concat base "/a/form")) `(:redirect ,(concat base "/done")))))
    (should (string-match-p "\\`POST [^\0]*X-Mine: yes\r\n\r\nx=1\\'" (cadr local-server-requests)))
    (should (string-match-p "\\`GET /done [^\0]*Cookie: k=v\r" (car local-server-requests)))))

(ert-deftest url-credentials-stay-with-their-server ()
  (with-local-server (local-server-reply "ok")
    (let ((other base) (url-request-extra-headers '(("Authorization" . "secret"))))
      (with-local-server (format "HTTP/1.1 302 Found\r\nLocation: %s\r\n\r\n" other)
        (should (equal (url-tests-text base) "ok"))
        (should (equal (mapcar (lambda (request) (and (string-search "secret" request) t))
                               local-server-requests)
                       '(nil t)))))))

(ert-deftest url-failures-say-why ()
  (pcase-dolist (`(,reply ,reason)
                 '(("HTTP/1.1 404 Not Found\r\n\r\n" "404 Not Found")
                   ("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nabc" "closed before")
                   ("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n" "closed before")
                   ("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n" "no size")
                   ("HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\nplain" "damaged")
                   ("HTTP/1.1 302 Found\r\nLocation: /\r\n\r\n" "Too many")
                   ("HTTP/1.1 302 Found\r\nLocation: file:///nowhere\r\n\r\n" "Refusing")
                   ("hello\n\n" "does not speak")))
    (with-local-server reply
      (let ((file (make-temp-name (expand-file-name "~/copy"))) (url-max-redirections 2))
        (should (string-search reason (error-message-string
                                       (should-error (url-copy-file base file) :type 'file-error))))
        (should-not (file-exists-p file))))))

(ert-deftest url-status-of-errors ()
  (with-local-server "HTTP/1.1 500 Oops\r\n\r\n"
    (should (equal (url-tests-status base) '(:error (error http 500)))))
  (let ((closed (with-local-server nil base)))
    (should (eq (cadr (plist-get (url-tests-status closed) :error)) 'connection-failed))))

(ert-deftest url-timeout ()
  (with-local-server nil (should-not (url-retrieve-synchronously base t t 0.05))))

(ert-deftest url-refuses-bad-requests ()
  (with-local-server nil
    (let ((url-request-extra-headers '(("A" . "b\r\nC: d")))) (should-error (url-retrieve base #'ignore)))
    (let ((url-request-data "é")) (should-error (url-retrieve base #'ignore)))))

(ert-deftest url-proxy-from-the-environment ()
  (with-local-server (local-server-reply path)
    (let ((process-environment (list (concat "http_proxy=" base))))
      (should (equal (url-tests-text (concat base "/p")) (concat base "/p")))
      (push "no_proxy=localhost, 127.0.0.1" process-environment)
      (should (equal (url-tests-text (concat base "/p")) "/p")))))

(ert-deftest url-queue-runs-everything ()
  (with-local-server (local-server-reply path)
    (let (bodies)
      (dotimes (n 8)
        (url-queue-retrieve (format "%s/%d" base n) (lambda (_) (push (url-response-body "") bodies))))
      (while (length< bodies 8) (accept-process-output nil 0.01))
      (should (equal (string-join (sort bodies)) "/0/1/2/3/4/5/6/7")))))

(ert-deftest url-local-schemes ()
  (should (equal (url-tests-text "data:;base64,aGk=") "hi"))
  (should (equal (url-tests-text (concat "file://" (make-temp-file "a b" nil nil "text"))) "text")))

(ert-deftest url-expand-follows-rfc-3986 ()
  (should (equal (mapcar (lambda (link) (url-expand-file-name link "http://a/b/c/d?q"))
                         '("g" "./g/" "/g" "//g" "?y" "#s" ".." "../../../g" "g:h"))
                 '("http://a/b/c/g" "http://a/b/c/g/" "http://a/g" "http://g" "http://a/b/c/d?y"
                   "http://a/b/c/d?q#s" "http://a/b/" "http://a/g" "g:h"))))
