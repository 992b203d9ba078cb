ALTER TABLE "Federation" ADD CONSTRAINT one_federation CHECK (id = 1);
ALTER TABLE "AuditHead" ADD CONSTRAINT one_head CHECK (id = 1);
INSERT INTO "AuditHead" (seq, hash) VALUES (0, '');

ALTER TABLE "Request"
  ADD CONSTRAINT open_request_holds_entity CHECK ("openFor" IS NOT DISTINCT FROM
    CASE WHEN status IN ('draft', 'submitted', 'changes_requested', 'approved') THEN "entityKey" END),
  ADD CONSTRAINT submitted_request_has_revision CHECK (status IN ('draft', 'withdrawn') OR "revisionDigest" IS NOT NULL);

ALTER TABLE "Entity"
  ADD CONSTRAINT released_entity_is_registered CHECK ("releasedDigest" IS NULL OR (claim IS NOT NULL AND "registeredAt" IS NOT NULL)),
  ADD CONSTRAINT idp_slot_is_own CHECK ("idpSlot" = "organisationId");

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is immutable', TG_TABLE_NAME;
END $$;

CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Revision" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "Decision" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable BEFORE UPDATE OR DELETE OR TRUNCATE ON "AuditEvent" EXECUTE FUNCTION refuse_change();
CREATE TRIGGER immutable
  BEFORE UPDATE OF id, "organisationId", "requestId", kind, subject, "fileName", "mediaType", size, sha256, content, "uploadedById", "createdAt"
  OR DELETE OR TRUNCATE ON "Document" EXECUTE FUNCTION refuse_change();

CREATE FUNCTION require_approval() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT EXISTS (
    SELECT FROM "Decision" decision
    JOIN "Revision" revision ON revision.digest = decision."revisionDigest"
    JOIN "Request" request ON request.id = revision."requestId"
    WHERE revision.digest = NEW."releasedDigest" AND decision.verdict = 'approved' AND request."entityKey" = NEW.key
  ) THEN
    RAISE EXCEPTION 'Only an approved revision of the entity can be released';
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER approved_only BEFORE INSERT OR UPDATE OF "releasedDigest" ON "Entity"
  FOR EACH ROW WHEN (NEW."releasedDigest" IS NOT NULL) EXECUTE FUNCTION require_approval();
