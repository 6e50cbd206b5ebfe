services:
  sir-service:
    build: .
    ports:
      - "127.0.0.1:5000:8080"
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    restart: unless-stopped
