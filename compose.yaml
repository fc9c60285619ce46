# Wearout with its shares in PostgreSQL. See docs/hosting.md.
services:
  wearout:
    build: .
    restart: unless-stopped
    ports:
      - "8501:8501"
    environment:
      WEAROUT_DATABASE_URL: postgresql://wearout:${POSTGRES_PASSWORD:?Set it to letters and digits}@database/wearout
    tmpfs:
      - /tmp # Uploads pass through it, and so stay off the disk.
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: wearout
      POSTGRES_DB: wearout
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it to letters and digits}
    volumes:
      - shares:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "wearout"]
      interval: 5s
      retries: 12

volumes:
  shares:
