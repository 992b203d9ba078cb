-- AlterTable
ALTER TABLE "Federation" ADD COLUMN     "advisoryProfiles" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "profileFiles" JSONB NOT NULL DEFAULT '[]',
ADD COLUMN     "translations" JSONB NOT NULL DEFAULT '{}';
